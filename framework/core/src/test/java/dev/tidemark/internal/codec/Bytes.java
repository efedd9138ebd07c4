package dev.tidemark.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

/** Shorthands for the codec tests. */
final class Bytes {
    private Bytes() {}

    static <T> BinaryCodec<T> values(TypeInfo<T> type) {
        return type.valueCodec("sum", "its accumulator", "Name a codec.");
    }

    static <T> BinaryCodec<T> values(Class<T> type) {
        return values(TypeInfo.of(type));
    }

    static <T> BinaryCodec<T> keys(TypeInfo<T> type) {
        return type.keyCodec("sum", "its key", "Name a codec.");
    }

    static <T> BinaryCodec<T> keys(Class<T> type) {
        return keys(TypeInfo.of(type));
    }

    static <T> byte[] encode(BinaryCodec<T> codec, T value) {
        ByteWriter out = new ByteWriter(0);
        codec.write(value, out);
        return out.toByteArray();
    }

    static <T> T decode(BinaryCodec<T> codec, byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        T value = codec.read(in);
        assertThat(in.remaining()).as("bytes left unread").isZero();
        return value;
    }

    static <T> T copy(BinaryCodec<T> codec, T value) {
        return decode(codec, encode(codec, value));
    }

    /** Writes a value as one release of an application would, and reads it as the next. */
    static <A, B> B reread(Class<A> before, A value, Class<B> after) {
        return decode(values(after), encode(values(before), value));
    }
}
