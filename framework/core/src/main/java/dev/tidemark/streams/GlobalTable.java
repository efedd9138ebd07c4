package dev.tidemark.streams;

import org.jspecify.annotations.Nullable;

/**
 * A small table of which every instance holds all rows in memory, for look-ups from any function. It is loaded before
 * the first record is processed, and then follows its topic, with no regard to event time: a replay sees today's rows.
 */
public interface GlobalTable<K, V> {
    /** The key's current row, or null if there is none. Thread-safe. All callers share the row, so do not change it. */
    @Nullable
    V get(K key);
}
