package dev.tidemark.functions;

import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** The Kafka record that a value was read from. Treat its bytes and headers as read-only. */
public interface SourceRecord {
    /** The topic that holds the record. */
    String topic();

    /** The partition that holds the record. */
    int partition();

    /** The record's position in its partition. */
    long offset();

    /** The Kafka timestamp in epoch milliseconds, whatever event time the value was given. */
    long timestamp();

    /** The key as UTF-8 text, or null if the record has none. */
    @Nullable
    String key();

    /** The key as stored, or null if the record has none. */
    byte @Nullable [] keyBytes();

    /** The record's headers. */
    Headers headers();
}
