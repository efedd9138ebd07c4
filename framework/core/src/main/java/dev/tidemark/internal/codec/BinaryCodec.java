package dev.tidemark.internal.codec;

import org.jspecify.annotations.Nullable;

/** The encoding of shuffle records, keys and state. It is self-delimiting, and shared between threads. */
public interface BinaryCodec<T extends @Nullable Object> {
    /** Appends {@code value}. After an exception {@code out} may hold a part of it. */
    void write(T value, ByteWriter out);

    /** Consumes exactly the bytes that one {@link #write} appended. */
    T read(ByteReader in);
}
