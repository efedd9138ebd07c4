package dev.tidemark.internal.plan;

import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * A topic that every instance reads from its start, outside the consumer group, into an object that all its tasks
 * share. One thread feeds it; any thread reads it.
 */
public interface InstanceInput {
    String topic();

    /** Called before the first record. */
    default void open(Layout layout) {}

    /** Takes the next committed record, perhaps for a second time. It throws, and changes nothing, for a bad one. */
    void accept(byte @Nullable [] key, byte @Nullable [] value, Headers headers);

    /** All records of the partition before {@code offset} have been handed over. */
    default void readTo(int partition, long offset) {}
}
