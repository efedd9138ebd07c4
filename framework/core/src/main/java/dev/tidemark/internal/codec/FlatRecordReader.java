package dev.tidemark.internal.codec;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.sym.PropertyNameMatcher;
import tools.jackson.core.util.Named;

/**
 * Builds a record of texts, numbers and flags straight from Jackson's tokens. It only takes input that is plainly
 * right, and leaves all else to data binding, which thereby stays the sole judge of what is an error. Thread-safe.
 */
final class FlatRecordReader {
    private enum Kind {
        TEXT,
        LONG,
        INT,
        DOUBLE,
        FLAG
    }

    private static final Map<Class<?>, Kind> KINDS = Map.of(
            String.class,
            Kind.TEXT,
            Long.class,
            Kind.LONG,
            Integer.class,
            Kind.INT,
            Double.class,
            Kind.DOUBLE,
            Boolean.class,
            Kind.FLAG);

    /** Shared by all readers of a thread. */
    private static final ThreadLocal<RecordFeed> FEED = ThreadLocal.withInitial(RecordFeed::new);

    private final Kind[] kinds;
    private final PropertyNameMatcher names;
    private final MethodHandle constructor;

    /** A bit for each primitive component, which must have a value. */
    private final long required;

    private FlatRecordReader(RecordComponent[] components, Constructor<?> canonical)
            throws ReflectiveOperationException {
        this.kinds = Stream.of(components)
                .map(component -> KINDS.get(Reflection.boxed(component.getType())))
                .toArray(Kind[]::new);
        this.names = JsonMappers.topics()
                .tokenStreamFactory()
                .constructNameMatcher(
                        Stream.of(components)
                                .map(component -> Named.fromString(component.getName()))
                                .toList(),
                        false);
        this.constructor = FieldValues.feeding(MethodHandles.lookup().unreflectConstructor(canonical));
        this.required = IntStream.range(0, components.length)
                .filter(i -> components[i].getType().isPrimitive())
                .mapToLong(i -> 1L << i)
                .sum();
    }

    /** Returns null unless {@code type} {@linkplain #isFlat is flat}. */
    static @Nullable FlatRecordReader of(Class<?> type) {
        Constructor<?> canonical = constructorIfFlat(type);
        try {
            return canonical == null ? null : new FlatRecordReader(type.getRecordComponents(), canonical);
        } catch (ReflectiveOperationException closed) {
            return null;
        }
    }

    /** Whether it is a record of texts, numbers and flags whose JSON form nothing customizes. */
    static boolean isFlat(Class<?> type) {
        return constructorIfFlat(type) != null;
    }

    private static @Nullable Constructor<?> constructorIfFlat(Class<?> type) {
        ClassLayout layout = type.isRecord() ? ClassLayout.of(type) : null;
        if (layout == null
                || type.getInterfaces().length > 0
                || type.getDeclaredConstructors().length > 1
                || isCustomized(type, layout.constructor())) {
            return null;
        }
        RecordComponent[] components = type.getRecordComponents();
        boolean flat = components.length > 0
                && components.length <= FieldValues.MAX_FIELDS
                && Stream.of(components)
                        .allMatch(component -> KINDS.containsKey(Reflection.boxed(component.getType())));
        return flat ? layout.constructor() : null;
    }

    /** Any annotation counts, since an application's own may bundle Jackson's. */
    private static boolean isCustomized(Class<?> type, Constructor<?> constructor) {
        return Stream.<AnnotatedElement[]>of(
                        new AnnotatedElement[] {type, constructor},
                        type.getDeclaredFields(),
                        type.getDeclaredMethods(),
                        constructor.getParameters())
                .flatMap(Stream::of)
                .anyMatch(element -> element.getAnnotations().length > 0);
    }

    /** Returns null if the bytes need data binding. */
    @Nullable
    Object read(byte[] bytes) {
        RecordFeed feed = FEED.get();
        if (feed.isSpent()) {
            feed.discard();
            feed = new RecordFeed();
            FEED.set(feed);
        }
        try {
            JsonParser parser = feed.open(bytes);
            if (parser.nextToken() == JsonToken.START_OBJECT
                    && readFields(parser, feed.values)
                    && feed.isUsedUp(parser)) {
                return (Object) constructor.invokeExact(feed.values.primitives, feed.values.objects);
            }
        } catch (Error e) {
            throw e;
        } catch (Throwable explainedByDataBinding) {
            // It fails there again.
        }
        feed.discard();
        return null;
    }

    private boolean readFields(JsonParser parser, FieldValues values) {
        values.clear(kinds.length);
        long seen = 0;
        for (int field = parser.nextNameMatch(names);
                field != PropertyNameMatcher.MATCH_END_OBJECT;
                field = parser.nextNameMatch(names)) {
            JsonToken token = parser.nextToken();
            if (field == PropertyNameMatcher.MATCH_UNKNOWN_NAME) {
                parser.skipChildren();
                continue;
            }
            long bit = 1L << field;
            if (field < 0 || (seen & bit) != 0) {
                return false;
            }
            seen |= bit;
            boolean primitive = (required & bit) != 0;
            if (!read(field, primitive, token, parser, values) && (token != JsonToken.VALUE_NULL || primitive)) {
                return false;
            }
        }
        return (seen & required) == required;
    }

    /** Returns false if the token is not of the field's kind. */
    private boolean read(
            int field, boolean primitive, @Nullable JsonToken token, JsonParser parser, FieldValues values) {
        Kind kind = kinds[field];
        if (token == JsonToken.VALUE_NUMBER_INT && kind == Kind.LONG) {
            values.set(field, primitive, parser.getLongValue());
        } else if (token == JsonToken.VALUE_STRING && kind == Kind.TEXT) {
            values.objects[field] = parser.getString();
        } else if (token == JsonToken.VALUE_NUMBER_INT && kind == Kind.INT) {
            values.set(field, primitive, parser.getIntValue());
        } else if (token != null && token.isNumeric() && kind == Kind.DOUBLE) {
            values.set(field, primitive, parser.getDoubleValue());
        } else if (token != null && token.isBoolean() && kind == Kind.FLAG) {
            values.set(field, token == JsonToken.VALUE_TRUE);
        } else {
            return false;
        }
        return true;
    }
}
