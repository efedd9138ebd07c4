package dev.tidemark.internal.codec;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** Keeps stored JSON from taking an instance of a subclass, which it would give back as the declared class. */
final class ExactClasses {
    private ExactClasses() {}

    /** Returns a module that applies {@link #check} to every field. */
    static JacksonModule module() {
        return new SimpleModule("exact-classes").setSerializerModifier(new FieldModifier());
    }

    /** Checks a value, and the elements if it is a container. */
    static void check(@Nullable Object value, JavaType declared) {
        if (value == null) {
            return;
        }
        JavaType content = declared.getContentType();
        if (content != null) {
            elements(value).forEach(element -> check(element, content));
            return;
        }
        Class<?> raw = declared.getRawClass();
        if (value.getClass() != raw
                && !declared.isFinal()
                && !raw.isEnum()
                && JsonForm.isWrittenByFields(raw)
                && !(Reflection.isAbstract(raw) && JsonForm.isAnnotated(raw))
                && !hasTypeInfo(raw)) {
            throw Form.notTheDeclaredClass(value, raw);
        }
    }

    private static boolean hasTypeInfo(@Nullable Class<?> type) {
        return type != null
                && (type.isAnnotationPresent(JsonTypeInfo.class)
                        || hasTypeInfo(type.getSuperclass())
                        || Arrays.stream(type.getInterfaces()).anyMatch(ExactClasses::hasTypeInfo));
    }

    private static Collection<?> elements(Object container) {
        if (container instanceof Collection<?> collection) {
            return collection;
        }
        if (container instanceof Map<?, ?> map) {
            return map.values();
        }
        if (container instanceof Object[] array) {
            return Arrays.asList(array);
        }
        return container instanceof Optional<?> optional ? optional.stream().toList() : List.of();
    }

    private static final class FieldModifier extends ValueSerializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription.Supplier description, List<BeanPropertyWriter> fields) {
            fields.replaceAll(field -> isPlain(field) ? new CheckedField(field, field.getFullName()) : field);
            return fields;
        }

        /** A field with a serializer or type information of its own has been thought about by its author. */
        private static boolean isPlain(BeanPropertyWriter field) {
            return field.getClass() == BeanPropertyWriter.class
                    && !field.hasSerializer()
                    && field.getAnnotation(JsonTypeInfo.class) == null;
        }
    }

    private static final class CheckedField extends BeanPropertyWriter {
        CheckedField(BeanPropertyWriter field, PropertyName name) {
            super(field, name);
        }

        @Override
        protected BeanPropertyWriter _new(PropertyName name) {
            return new CheckedField(this, name);
        }

        @Override
        public void serializeAsProperty(Object owner, JsonGenerator generator, SerializationContext context)
                throws Exception {
            check(get(owner), getType());
            super.serializeAsProperty(owner, generator, context);
        }
    }
}
