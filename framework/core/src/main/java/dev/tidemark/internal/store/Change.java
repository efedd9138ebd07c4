package dev.tidemark.internal.store;

import org.jspecify.annotations.Nullable;

/** One changelog entry. A null value deletes the key. */
@SuppressWarnings("ArrayRecordComponent") // A carrier of bytes; never compared.
public record Change(byte[] key, byte @Nullable [] value) {}
