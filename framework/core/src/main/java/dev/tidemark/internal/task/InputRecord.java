package dev.tidemark.internal.task;

import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * A committed record of a task's partition.
 *
 * @param appendTime whether the broker, not the producer, set the timestamp
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of bytes; never compared.
public record InputRecord(
        long offset,
        long timestamp,
        boolean appendTime,
        byte @Nullable [] key,
        byte @Nullable [] value,
        Headers headers) {
    int size() {
        return (key == null ? 0 : key.length) + (value == null ? 0 : value.length);
    }
}
