package dev.tidemark.internal.codec;

import java.time.Instant;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.ArrayType;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapType;

/** Small departures from Jackson's behaviour for which it has no setting. */
final class JsonAdjustments {
    private JsonAdjustments() {}

    /** Refuses fields and map keys of type {@code Class}, through which a record could have a class loaded. */
    static JacksonModule noClassLoading() {
        return new SimpleModule("no-class-loading")
                .addDeserializer(Class.class, new ValueDeserializer<Class<?>>() {
                    @Override
                    public Class<?> deserialize(JsonParser parser, DeserializationContext context) {
                        return refuseClass(context);
                    }
                })
                .addKeyDeserializer(Class.class, new KeyDeserializer() {
                    @Override
                    public Object deserializeKey(String key, DeserializationContext context) {
                        return refuseClass(context);
                    }
                });
    }

    /** Refuses a fraction as an {@code Instant}: Jackson would take it for seconds, where a number means millis. */
    static JacksonModule wholeInstants() {
        return new SimpleModule("whole-instants").setDeserializerModifier(new InstantModifier());
    }

    /** Gives constructors an empty collection, map or array for a field that the JSON lacks. */
    static JacksonModule absentAsEmpty() {
        return new SimpleModule("absent-as-empty").setDeserializerModifier(new ContainerModifier());
    }

    private static Class<?> refuseClass(DeserializationContext context) {
        return context.reportInputMismatch(Class.class, "No class is loaded because data names it");
    }

    private static final class InstantModifier extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier description, ValueDeserializer<?> standard) {
            return description.getBeanClass() == Instant.class ? new WholeInstant(standard) : standard;
        }
    }

    private static final class WholeInstant extends DelegatingDeserializer {
        WholeInstant(ValueDeserializer<?> standard) {
            super(standard);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> standard) {
            return new WholeInstant(standard);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            if (parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
                    || (parser.hasToken(JsonToken.VALUE_STRING) && isFraction(parser.getString()))) {
                return context.reportInputMismatch(Instant.class, "A fraction is no instant");
            }
            return super.deserialize(parser, context);
        }

        private static boolean isFraction(String text) {
            int dot = text.indexOf('.');
            return dot >= 0
                    && dot == text.lastIndexOf('.')
                    && text.indexOf(':') < 0
                    && text.chars().noneMatch(Character::isLetter);
        }
    }

    private static final class ContainerModifier extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public ValueDeserializer<?> modifyCollectionDeserializer(
                DeserializationConfig config,
                CollectionType type,
                BeanDescription.Supplier description,
                ValueDeserializer<?> standard) {
            return new EmptyIfAbsent(standard);
        }

        @Override
        public ValueDeserializer<?> modifyMapDeserializer(
                DeserializationConfig config,
                MapType type,
                BeanDescription.Supplier description,
                ValueDeserializer<?> standard) {
            return new EmptyIfAbsent(standard);
        }

        @Override
        public ValueDeserializer<?> modifyArrayDeserializer(
                DeserializationConfig config,
                ArrayType type,
                BeanDescription.Supplier description,
                ValueDeserializer<?> standard) {
            return new EmptyIfAbsent(standard);
        }
    }

    private static final class EmptyIfAbsent extends DelegatingDeserializer {
        EmptyIfAbsent(ValueDeserializer<?> standard) {
            super(standard);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> standard) {
            return new EmptyIfAbsent(standard);
        }

        @Override
        public Object getAbsentValue(DeserializationContext context) {
            return getEmptyValue(context);
        }
    }
}
