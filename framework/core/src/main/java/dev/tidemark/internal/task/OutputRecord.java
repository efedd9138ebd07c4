package dev.tidemark.internal.task;

import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * A record to write.
 *
 * @param partition null to leave the choice to the key
 * @param timestamp null for the wall clock
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of bytes; never compared.
public record OutputRecord(
        String topic,
        @Nullable Integer partition,
        @Nullable Long timestamp,
        byte @Nullable [] key,
        byte @Nullable [] value,
        @Nullable Headers headers) {}
