package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;
import dev.tidemark.codecs.Codec;
import dev.tidemark.codecs.TypeRef;
import java.lang.reflect.Type;
import java.util.List;
import tools.jackson.databind.JavaType;

/**
 * What is known of a stream's element type. Codecs are asked for only where values are shuffled or stored, so an
 * unknown type between two chained steps is no error.
 */
public abstract class TypeInfo<T> {
    private TypeInfo() {}

    public static <T> TypeInfo<T> of(Class<T> type) {
        return ofType(type);
    }

    public static <T> TypeInfo<T> of(TypeRef<T> type) {
        return ofType(type.type());
    }

    public static <T> TypeInfo<T> ofType(Type type) {
        return new Declared<>(Reflection.resolve(type));
    }

    public static <T> TypeInfo<T> of(Codec<T> codec) {
        BinaryCodec<T> wrapped = BinaryCodecs.wrap(codec);
        if (codec instanceof JsonCodec<T> json) {
            return new GivenAsJson<>(wrapped, new Declared<>(json.type()));
        }
        // The name of the codec's class would turn a mere rename into a refused upgrade.
        return new Given<>(wrapped, codec instanceof SerdeCodec ? "serde" : "custom codec");
    }

    /** Takes a codec that its author vouches for, as a key codec too. */
    public static <T> TypeInfo<T> of(BinaryCodec<T> codec, String description) {
        return new Given<>(codec, description);
    }

    public static <T> TypeInfo<T> unknown() {
        return ofType(Object.class);
    }

    public static <E> TypeInfo<List<E>> listOf(TypeInfo<E> elements) {
        if (elements instanceof Declared<E> declared) {
            // The same bytes as for a TypeRef of this list, so that naming the type later keeps the state.
            return ofType(Reflection.TYPES.constructCollectionType(List.class, declared.type));
        }
        return new ListOf<>(elements);
    }

    /** False for Object, for open interfaces and abstract classes, and for generics with an unknown argument. */
    public abstract boolean isKnown();

    /** Returns a text that changes with the names and types of the fields, but not with the class's own name. */
    public abstract String describe();

    /**
     * Returns a codec whose stored values survive added and removed fields.
     *
     * @param what a phrase such as "its accumulator"
     * @throws TidemarkException ending in {@code fix}, if the type is unknown or could not be read back
     */
    public abstract BinaryCodec<T> valueCodec(String step, String what, String fix);

    /**
     * Returns a codec that gives equal keys equal bytes in every JVM, provided that {@code equals} compares all
     * fields that are not transient.
     *
     * @throws TidemarkException as {@link #valueCodec} does, and for arrays and classes compared by identity
     */
    public abstract BinaryCodec<T> keyCodec(String step, String what, String fix);

    /** Returns this if it is known, else {@code other}; of two unknown types, one that an error can name. */
    public final TypeInfo<T> orElse(TypeInfo<T> other) {
        boolean otherSaysNothing = other instanceof Declared<T> declared && declared.type.isJavaLangObject();
        return isKnown() || otherSaysNothing ? this : other;
    }

    @Override
    public final String toString() {
        return describe();
    }

    private static final class Declared<T> extends TypeInfo<T> {
        private final JavaType type;

        Declared(JavaType type) {
            this.type = type;
        }

        @Override
        public boolean isKnown() {
            return Forms.isKnown(type);
        }

        @Override
        public String describe() {
            return TypeDescription.shape(type);
        }

        @Override
        public BinaryCodec<T> valueCodec(String step, String what, String fix) {
            return codec(false, step, what, fix);
        }

        @Override
        public BinaryCodec<T> keyCodec(String step, String what, String fix) {
            return codec(true, step, what, fix);
        }

        private BinaryCodec<T> codec(boolean forKeys, String step, String what, String fix) {
            String need = "Step '" + step + "' needs a codec for " + what + ", but ";
            if (type.isJavaLangObject()) {
                throw new TidemarkException(need + "its type could not be inferred.", fix);
            }
            try {
                return new FormCodec<>(forKeys ? Forms.forKeys(type) : Forms.forValues(type), forKeys, step, what);
            } catch (UnstorableTypeException e) {
                throw new TidemarkException(need + e.getMessage() + ".", fix);
            }
        }
    }

    private static class Given<T> extends TypeInfo<T> {
        private final BinaryCodec<T> codec;
        private final String description;

        Given(BinaryCodec<T> codec, String description) {
            this.codec = codec;
            this.description = description;
        }

        @Override
        public boolean isKnown() {
            return true;
        }

        @Override
        public String describe() {
            return description;
        }

        @Override
        public BinaryCodec<T> valueCodec(String step, String what, String fix) {
            return codec;
        }

        @Override
        public BinaryCodec<T> keyCodec(String step, String what, String fix) {
            return codec;
        }
    }

    /** JSON is not canonical, so for keys such a codec only supplies the type. */
    private static final class GivenAsJson<T> extends Given<T> {
        private final TypeInfo<T> declared;

        GivenAsJson(BinaryCodec<T> codec, TypeInfo<T> declared) {
            super(codec, declared.describe());
            this.declared = declared;
        }

        @Override
        public BinaryCodec<T> keyCodec(String step, String what, String fix) {
            return declared.keyCodec(step, what, fix);
        }
    }

    private static final class ListOf<E> extends TypeInfo<List<E>> {
        private final TypeInfo<E> elements;

        ListOf(TypeInfo<E> elements) {
            this.elements = elements;
        }

        @Override
        public boolean isKnown() {
            return elements.isKnown();
        }

        @Override
        public String describe() {
            return "List<" + elements.describe() + ">";
        }

        @Override
        public BinaryCodec<List<E>> valueCodec(String step, String what, String fix) {
            return BinaryCodecs.listOf(elements.valueCodec(step, what, fix));
        }

        @Override
        public BinaryCodec<List<E>> keyCodec(String step, String what, String fix) {
            return BinaryCodecs.listOf(elements.keyCodec(step, what, fix));
        }
    }
}
