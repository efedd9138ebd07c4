package dev.tidemark.internal.codec;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;

/** The fallback for types that only Jackson knows how to build. */
final class JsonForm extends Form {
    private final JsonCodec<Object> codec;

    JsonForm(JavaType type) {
        super(Wire.JSON);
        this.codec = new JsonCodec<>(type);
    }

    /** Tells whether annotations say how to read a type that is abstract. */
    static boolean isAnnotated(Class<?> type) {
        return type.isAnnotationPresent(JsonTypeInfo.class) || type.isAnnotationPresent(JsonDeserialize.class);
    }

    static boolean isWrittenByFields(Class<?> type) {
        JsonDeserialize custom = type.getAnnotation(JsonDeserialize.class);
        return !Reflection.isJdk(type)
                && !JsonNode.class.isAssignableFrom(type)
                && (custom == null || custom.using() == ValueDeserializer.None.class);
    }

    static List<Class<?>> subtypes(Class<?> type) {
        JsonSubTypes subtypes = type.getAnnotation(JsonSubTypes.class);
        return subtypes == null
                ? List.of()
                : Arrays.stream(subtypes.value())
                        .<Class<?>>map(JsonSubTypes.Type::value)
                        .toList();
    }

    /** Returns why Jackson could not read the type back, or null if it can. */
    static @Nullable String obstacle(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (raw == Class.class) {
            return "would load the classes that stored data names";
        }
        JsonTypeInfo info = raw.getAnnotation(JsonTypeInfo.class);
        if (info != null && (info.use() == JsonTypeInfo.Id.CLASS || info.use() == JsonTypeInfo.Id.MINIMAL_CLASS)) {
            return "would load the classes that stored data names, unlike JsonTypeInfo.Id.NAME";
        }
        if (info != null && Reflection.isAbstract(raw) && subtypes(raw).isEmpty()) {
            return "lists no @JsonSubTypes";
        }
        try {
            ValueDeserializer<?> deserializer =
                    JsonMappers.stored()._deserializationContext().findNonContextualValueDeserializer(type);
            if (deserializer instanceof BeanDeserializerBase bean) {
                if (Reflection.storedFields(raw).stream().anyMatch(f -> Reflection.isJdk(f.getDeclaringClass()))) {
                    return "keeps its content in fields that the JDK hides";
                }
                if (!canRebuild(bean, raw)) {
                    return "has no usable constructor (make it a record, or add a no-argument constructor)";
                }
            }
            return null;
        } catch (JacksonException e) {
            return "cannot be read back: " + Text.printable(e.getOriginalMessage(), 200);
        }
    }

    /** Jackson would also call a constructor whose parameters were never stored, passing it zeros and nulls. */
    private static boolean canRebuild(BeanDeserializerBase bean, Class<?> type) {
        ValueInstantiator instantiator = bean.getValueInstantiator();
        if (instantiator.canCreateFromObjectWith()) {
            List<String> stored =
                    Reflection.storedFields(type).stream().map(Field::getName).toList();
            return Arrays.stream(instantiator.getFromObjectArguments(
                            JsonMappers.stored().deserializationConfig()))
                    .allMatch(parameter -> stored.contains(parameter.getName())
                            || parameter.getAnnotation(JsonProperty.class) != null);
        }
        boolean singleValue = Stream.<AnnotatedElement[]>of(
                        type.getMethods(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Arrays::stream)
                .anyMatch(member -> member.isAnnotationPresent(JsonValue.class));
        return instantiator.canCreateUsingDefault()
                || instantiator.canCreateUsingDelegate()
                || (singleValue && instantiator.canInstantiate());
    }

    @Override
    void write(Object value, ByteWriter out, int depth) {
        out.writeBytes(codec.encode(value));
    }

    @Override
    Object read(ByteReader in, int depth) {
        return codec.decode(in.readBytes());
    }
}
