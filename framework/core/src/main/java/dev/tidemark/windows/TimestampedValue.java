package dev.tidemark.windows;

/** A record in a window, as an {@link Evictor} sees it. */
public interface TimestampedValue<T> {
    /** The record. */
    T value();

    /** Its event time; {@link Long#MIN_VALUE} if it has none. */
    long timestamp();
}
