package dev.tidemark.time;

import java.io.Serializable;

/** Reads a value's event time. A value for which it throws is a bad record. */
@FunctionalInterface
public interface TimestampAssigner<T> extends Serializable {
    /** Returns the event time in epoch milliseconds. */
    long extractTimestamp(T value);
}
