package dev.tidemark.codecs;

/**
 * Turns values into bytes and back, for shuffles and state.
 *
 * <p>All worker threads share one codec, so it must be thread-safe. Its bytes outlive the process: a new release
 * of the application must read what the previous one wrote. A codec for keys must give equal bytes for equal keys
 * in every JVM, because the bytes choose the partition and address the state.
 *
 * @param <T> the type of the values
 * @see Codecs
 */
public interface Codec<T> {
    /** Returns the bytes of {@code value}. Neither the value nor the result is null. */
    byte[] encode(T value);

    /** Returns a new value from bytes that {@link #encode} produced; never null. */
    T decode(byte[] bytes);
}
