package dev.tidemark.internal.codec;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JavaType;

/** Texts about types: one for people, and one that is stored to notice a changed key type. */
final class TypeDescription {
    private TypeDescription() {}

    /** Returns the type as source code would name it. Arguments of which nothing is known are left out. */
    static String javaName(JavaType type) {
        List<JavaType> arguments = type.getBindings().getTypeParameters();
        String name = type.getRawClass().getTypeName();
        if (type.isArrayType() || arguments.stream().allMatch(JavaType::isJavaLangObject)) {
            return name;
        }
        return arguments.stream().map(TypeDescription::javaName).collect(Collectors.joining(", ", name + "<", ">"));
    }

    /** Returns the type's structure, without the names of users' classes or the order of their fields. */
    static String shape(JavaType type) {
        return shape(type, new ArrayList<>());
    }

    private static String shape(JavaType type, List<JavaType> enclosing) {
        Class<?> raw = Reflection.boxed(type.getRawClass());
        if (raw.isEnum()) {
            return "enum";
        }
        if (type.isArrayType()) {
            return shape(type.getContentType(), enclosing) + "[]";
        }
        if (type.isMapLikeType()) {
            return "Map<" + shape(type.getKeyType(), enclosing) + ", " + shape(type.getContentType(), enclosing) + ">";
        }
        if (type.isCollectionLikeType() || type.isReferenceType()) {
            String sequence = type.isTypeOrSubTypeOf(Set.class) ? "Set" : "List";
            String kind = type.isReferenceType() ? raw.getSimpleName() : sequence;
            return kind + "<" + shape(type.getContentType(), enclosing) + ">";
        }
        if (!JsonForm.isWrittenByFields(raw)) {
            return raw.getSimpleName();
        }
        if (enclosing.contains(type) || enclosing.size() > Forms.MAX_TYPE_DEPTH) {
            return "^" + enclosing.indexOf(type);
        }
        enclosing.add(type);
        String shape = Reflection.isSealedParent(raw) ? variants(type, enclosing) : fields(type, enclosing);
        enclosing.remove(enclosing.size() - 1);
        return shape;
    }

    /** The names of variants are in the bytes, so here they do matter. */
    private static String variants(JavaType type, List<JavaType> enclosing) {
        return Reflection.variants(type).stream()
                .map(variant -> variant.getRawClass().getSimpleName() + " " + shape(variant, enclosing))
                .collect(Collectors.joining(" | ", "(", ")"));
    }

    private static String fields(JavaType type, List<JavaType> enclosing) {
        return Reflection.storedFields(type.getRawClass()).stream()
                .sorted(Comparator.comparing(Field::getName))
                .map(field -> field.getName() + ": " + shape(Reflection.typeOf(field, type), enclosing))
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
