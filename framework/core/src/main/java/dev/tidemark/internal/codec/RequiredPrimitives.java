package dev.tidemark.internal.codec;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.module.SimpleModule;

/**
 * Makes a missing primitive field an error, since a silent zero would pass for an amount or a time. Jackson can
 * enforce that for constructor parameters; fields and setters are tracked here.
 */
final class RequiredPrimitives extends SimpleModule {
    private static final long serialVersionUID = 1L;

    /** The key under which the context holds the properties seen so far in the object being read. */
    private static final Object SEEN = new Object();

    @Override
    public void setupModule(SetupContext context) {
        context.insertAnnotationIntrospector(new RequiredParameters());
        context.addDeserializerModifier(new TrackedSetters());
    }

    private static final class RequiredParameters extends NopAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public @Nullable Boolean hasRequiredMarker(MapperConfig<?> config, AnnotatedMember member) {
            return member.getRawType().isPrimitive() ? true : null;
        }
    }

    private static final class TrackedSetters extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public BeanDeserializerBuilder updateBuilder(
                DeserializationConfig config, BeanDescription.Supplier description, BeanDeserializerBuilder builder) {
            List<SettableBeanProperty> tracked = new ArrayList<>();
            builder.getProperties().forEachRemaining(property -> {
                if (property.getType().isPrimitive() && !property.isCreatorProperty()) {
                    tracked.add(new Tracked(property, tracked.size()));
                }
            });
            tracked.forEach(property -> builder.addOrReplaceProperty(property, true));
            return builder;
        }

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier description, ValueDeserializer<?> deserializer) {
            List<Tracked> tracked = new ArrayList<>();
            if (deserializer instanceof BeanDeserializerBase bean) {
                bean.properties().forEachRemaining(property -> {
                    if (property instanceof Tracked primitive) {
                        tracked.add(primitive);
                    }
                });
            }
            return tracked.isEmpty() ? deserializer : new Checked(deserializer, tracked);
        }
    }

    private static final class Checked extends DelegatingDeserializer {
        private final List<Tracked> required;

        Checked(ValueDeserializer<?> bean, List<Tracked> required) {
            super(bean);
            this.required = required;
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> bean) {
            return new Checked(bean, required);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            // A creator that takes a scalar or an array fills the fields by itself.
            if (parser.currentToken().isScalarValue() || parser.isExpectedStartArrayToken()) {
                return super.deserialize(parser, context);
            }
            Object enclosing = context.getAttribute(SEEN);
            BitSet seen = new BitSet();
            context.setAttribute(SEEN, seen);
            Object value = super.deserialize(parser, context);
            context.setAttribute(SEEN, enclosing);
            for (Tracked property : required) {
                if (!seen.get(property.bit)) {
                    context.reportPropertyInputMismatch(handledType(), property.getName(), "Missing required property");
                }
            }
            return value;
        }
    }

    private static final class Tracked extends SettableBeanProperty.Delegating {
        private final int bit;

        Tracked(SettableBeanProperty property, int bit) {
            super(property);
            this.bit = bit;
        }

        @Override
        protected SettableBeanProperty withDelegate(SettableBeanProperty property) {
            return new Tracked(property, bit);
        }

        @Override
        public void deserializeAndSet(JsonParser parser, DeserializationContext context, Object instance) {
            mark(context);
            super.deserializeAndSet(parser, context, instance);
        }

        @Override
        public Object deserializeSetAndReturn(JsonParser parser, DeserializationContext context, Object instance) {
            mark(context);
            return super.deserializeSetAndReturn(parser, context, instance);
        }

        @Override
        public void set(DeserializationContext context, Object instance, Object value) {
            mark(context);
            super.set(context, instance, value);
        }

        @Override
        public Object setAndReturn(DeserializationContext context, Object instance, Object value) {
            mark(context);
            return super.setAndReturn(context, instance, value);
        }

        private void mark(DeserializationContext context) {
            if (context.getAttribute(SEEN) instanceof BitSet seen) {
                seen.set(bit);
            }
        }
    }
}
