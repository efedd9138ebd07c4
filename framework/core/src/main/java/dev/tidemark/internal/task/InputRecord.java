package dev.tidemark.internal.task;

import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** A record that stays as it is. */
@SuppressWarnings("ArrayRecordComponent") // A carrier of bytes; never compared.
public record InputRecord(
        long offset,
        long timestamp,
        boolean appendTime,
        byte @Nullable [] key,
        byte @Nullable [] value,
        Headers headers)
        implements RecordView {}
