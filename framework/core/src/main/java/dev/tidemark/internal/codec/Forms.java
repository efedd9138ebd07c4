package dev.tidemark.internal.codec;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** Derives the {@link Form} of a type, or finds the reason why its values could not be read back. */
final class Forms {
    static final int MAX_TYPE_DEPTH = 100;

    private final boolean forKeys;
    private final boolean insideJson;
    private final Map<JavaType, Form> derived = new HashMap<>();
    private int depth;

    private Forms(boolean forKeys, boolean insideJson) {
        this.forKeys = forKeys;
        this.insideJson = insideJson;
    }

    static Form forValues(JavaType type) {
        return new Forms(false, false).derive(type, "its type");
    }

    static Form forKeys(JavaType type) {
        return new Forms(true, false).derive(type, "its type");
    }

    /** Tells whether the type, with its arguments, says which classes its values have. */
    static boolean isKnown(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (ScalarForm.find(raw) != null || raw.isEnum() || JsonNode.class.isAssignableFrom(raw)) {
            return true;
        }
        if (type.isArrayType()) {
            return isKnown(type.getContentType());
        }
        for (int i = 0; i < raw.getTypeParameters().length; i++) {
            if (!isKnown(type.containedTypeOrUnknown(i))) {
                return false;
            }
        }
        if (Reflection.isAbstract(raw)) {
            return Containers.factory(type) != null || Reflection.isSealedParent(raw) || JsonForm.isAnnotated(raw);
        }
        return raw != Object.class && raw != Void.class && raw != void.class;
    }

    private Form derive(JavaType declared, String place) {
        JavaType type = Reflection.resolve(declared);
        Form form = derived.get(type);
        if (form != null) {
            return form;
        }
        if (!isKnown(type)) {
            throw refusal(place, type, "is generic or an interface");
        }
        if (++depth > MAX_TYPE_DEPTH) {
            throw new UnstorableTypeException(place + " nests types more than " + MAX_TYPE_DEPTH + " levels deep");
        }
        form = create(type, place);
        depth--;
        derived.put(type, form);
        return form;
    }

    private Form create(JavaType type, String place) {
        Class<?> raw = type.getRawClass();
        if (forKeys && raw.isArray()) {
            throw refusal(place, type, "is an array, and arrays with equal content are not equal");
        }
        Form scalar = ScalarForm.find(raw);
        if (scalar != null) {
            return scalar;
        }
        if (raw.isEnum()) {
            return new EnumForm(raw);
        }
        if (Reflection.isSealedParent(raw)) {
            if (insideJson && !JsonForm.isAnnotated(raw)) {
                throw refusal(place, type, "needs @JsonTypeInfo inside a class that is stored as JSON");
            }
            return sealed(type);
        }
        if (forKeys
                && !Reflection.definesEquality(raw)
                && JsonForm.subtypes(raw).isEmpty()) {
            throw refusal(place, type, "does not define equals and hashCode");
        }
        if (forKeys && insideJson && type.isContainerType() && !type.isTypeOrSubTypeOf(List.class)) {
            throw refusal(place, type, "has no fixed order in a key that is stored as JSON");
        }
        if (raw.isArray()) {
            return new ArrayForm(raw.getComponentType(), content(type, place));
        }
        if (raw == Optional.class) {
            return new OptionalForm(content(type, place));
        }
        Supplier<Object> factory = Containers.factory(type);
        if (factory != null) {
            return container(type, factory, place);
        }
        // A base class that declares its subtypes to Jackson holds values of more than one class.
        boolean polymorphic = !raw.isRecord() && raw.isAnnotationPresent(JsonTypeInfo.class);
        ClassLayout layout = polymorphic ? null : ClassLayout.of(raw);
        return layout != null ? object(type, layout, place) : json(type, place);
    }

    private Form content(JavaType type, String place) {
        return derive(type.getContentType(), "an element of " + place);
    }

    private Form container(JavaType type, Supplier<Object> factory, String place) {
        if (type.isMapLikeType()) {
            return new MapForm(factory, derive(type.getKeyType(), "a key of " + place), content(type, place), forKeys);
        }
        return new CollectionForm(factory, content(type, place), forKeys && !type.isTypeOrSubTypeOf(List.class));
    }

    private Form sealed(JavaType type) {
        SealedForm form = new SealedForm(type.getRawClass());
        derived.put(type, form);
        for (JavaType variant : Reflection.variants(type)) {
            form.permit(
                    variant.getRawClass(),
                    derive(variant, "a subtype of " + type.getRawClass().getName()));
        }
        return form;
    }

    private Form object(JavaType type, ClassLayout layout, String place) {
        try {
            ObjectForm form = new ObjectForm(type.getRawClass(), layout);
            derived.put(type, form);
            form.bindFields(field -> field(field, type));
            return form;
        } catch (ReflectiveOperationException e) {
            Throwable reason = e.getCause() == null ? e : e.getCause();
            throw refusal(place, type, "cannot be created: " + Text.printable(reason, 200));
        }
    }

    private Form field(Field field, JavaType owner) {
        String place =
                "field '" + field.getName() + "' of " + owner.getRawClass().getName();
        return derive(Reflection.typeOf(field, owner), place);
    }

    private Form json(JavaType type, String place) {
        String obstacle = JsonForm.obstacle(type);
        if (obstacle != null) {
            throw refusal(place, type, obstacle);
        }
        if (!insideJson) {
            // Stricter rules hold from here down, so what has been derived so far does not count.
            return new Forms(forKeys, true).json(type, place);
        }
        Form form = new JsonForm(type);
        derived.put(type, form);
        checkJsonContent(type, place);
        return form;
    }

    /** Jackson would read a field of type Object back as a map, so its fields are held to the same rules. */
    private void checkJsonContent(JavaType type, String place) {
        Class<?> raw = type.getRawClass();
        if (type.isContainerType() || type.isReferenceType()) {
            content(type, place);
        } else if (JsonForm.isWrittenByFields(raw)) {
            for (Field field : Reflection.storedFields(raw)) {
                if (!field.isAnnotationPresent(JsonIgnore.class)) {
                    field(field, type);
                }
            }
            JsonForm.subtypes(raw)
                    .forEach(subtype -> derive(Reflection.resolve(subtype), "a subtype of " + raw.getName()));
        }
    }

    private static UnstorableTypeException refusal(String place, JavaType type, String reason) {
        return new UnstorableTypeException(place + " (" + TypeDescription.javaName(type) + ") " + reason);
    }
}
