package dev.tidemark.internal.task;

import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** A committed record of a task's partition, which may show another record once this one has been processed. */
public interface RecordView {
    long offset();

    long timestamp();

    /** Whether the broker, not the producer, set the timestamp. */
    boolean appendTime();

    byte @Nullable [] key();

    byte @Nullable [] value();

    Headers headers();

    default int size() {
        byte[] key = key();
        byte[] value = value();
        return (key == null ? 0 : key.length) + (value == null ? 0 : value.length);
    }

    /** The same record, for keeping. */
    default InputRecord kept() {
        return new InputRecord(offset(), timestamp(), appendTime(), key(), value(), headers());
    }
}
