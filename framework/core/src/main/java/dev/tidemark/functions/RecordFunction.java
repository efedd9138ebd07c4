package dev.tidemark.functions;

import java.io.Serializable;

/** Turns a source value, with the Kafka record that it came in, into another value, which must not be null. */
@FunctionalInterface
public interface RecordFunction<T, R> extends Serializable {
    /** Returns the replacement of {@code value}. */
    R map(T value, SourceRecord record);
}
