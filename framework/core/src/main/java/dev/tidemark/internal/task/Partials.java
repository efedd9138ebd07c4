package dev.tidemark.internal.task;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The accumulators of one pane, by key. Every record looks one up, so they lie in flat arrays: a hash map's nodes would
 * add two cache misses. Entries are numbered in order of arrival.
 */
final class Partials<A> {
    private static final int MIN_CAPACITY = 8;

    /** Beyond this many probes the keys' hashes are taken to collide, and a tree-backed map holds the rest. */
    private static final int MAX_PROBES = 64;

    /** Open addressing. A slot holds a key's hash in its upper half and its entry's number plus one in the lower. */
    private long[] slots = new long[2 * MIN_CAPACITY];

    /** Each entry's key, and after it its accumulator. */
    private @Nullable Object[] entries = new Object[2 * MIN_CAPACITY];

    private int[] records = new int[MIN_CAPACITY];
    private int size;
    private final Map<Object, Integer> crowded = new HashMap<>(0);

    int size() {
        return size;
    }

    /** The number of the key's entry, which is added without an accumulator if it is new. Counts one record to it. */
    int count(Object key) {
        if (size == records.length) {
            grow();
        }
        int entry = place(key, size);
        if (entry == size) {
            entries[2 * size++] = key;
        }
        records[entry]++;
        return entry;
    }

    /** Finds the key's entry, or else files it under {@code next}. */
    private int place(Object key, int next) {
        int hash = key.hashCode() * 0x9E3779B9;
        int mask = slots.length - 1;
        int home = hash >>> Integer.numberOfLeadingZeros(mask);
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            int at = (home + probe) & mask;
            long slot = slots[at];
            if (slot == 0) {
                slots[at] = (long) hash << 32 | (next + 1);
                return next;
            }
            if ((int) (slot >>> 32) == hash && key.equals(key((int) slot - 1))) {
                return (int) slot - 1;
            }
        }
        return Objects.requireNonNullElse(crowded.putIfAbsent(key, next), next);
    }

    private void grow() {
        slots = new long[2 * slots.length];
        entries = Arrays.copyOf(entries, 2 * entries.length);
        records = Arrays.copyOf(records, 2 * records.length);
        crowded.clear();
        for (int entry = 0; entry < size; entry++) {
            place(key(entry), entry);
        }
    }

    Object key(int entry) {
        return Objects.requireNonNull(entries[2 * entry]);
    }

    @SuppressWarnings("unchecked") // Only set(int, A) writes there.
    @Nullable
    A accumulator(int entry) {
        return (A) entries[2 * entry + 1];
    }

    void set(int entry, A accumulator) {
        entries[2 * entry + 1] = accumulator;
    }

    int records(int entry) {
        return records[entry];
    }
}
