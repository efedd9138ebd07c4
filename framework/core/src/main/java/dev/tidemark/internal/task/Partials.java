package dev.tidemark.internal.task;

import dev.tidemark.internal.operator.Combining;
import dev.tidemark.internal.store.KeyIndex;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The accumulators of one pane, by key, in flat arrays. Entries are numbered in order of arrival. */
final class Partials<A> extends KeyIndex {

    private static final int MIN_CAPACITY = 8;

    final long paneLast;

    /** Each entry's key, and after it its accumulator. */
    private @Nullable Object[] entries = new Object[2 * MIN_CAPACITY];

    private int[] records = new int[MIN_CAPACITY];
    private int size;

    Partials(long paneLast) {
        this.paneLast = paneLast;
        reserve(MIN_CAPACITY);
    }

    int size() {
        return size;
    }

    /**
     * The number of the key's entry, which is added without an accumulator if it is new. Counts one record to it.
     *
     * @param guess the entry to try first, or {@link #ABSENT}
     */
    int count(Object key, int guess) {
        int entry = guess != ABSENT && key.equals(keyAt(guess)) ? guess : find(key);
        if (entry == ABSENT) {
            entry = add(key);
        }
        records[entry]++;
        return entry;
    }

    private int add(Object key) {
        if (size == records.length) {
            entries = Arrays.copyOf(entries, 4 * size);
            records = Arrays.copyOf(records, 2 * size);
            reserve(2 * size);
        }
        entries[2 * size] = key;
        file(key, size);
        return size++;
    }

    @Override
    protected Object keyAt(int entry) {
        return Objects.requireNonNull(entries[2 * entry]);
    }

    @SuppressWarnings("unchecked") // Only fold writes there.
    @Nullable
    A accumulator(int entry) {
        return (A) entries[2 * entry + 1];
    }

    /** Adds a value to an entry's accumulator, and returns whether it is the first. */
    boolean fold(int entry, Object value, Combining<A> combining) {
        A partial = accumulator(entry);
        entries[2 * entry + 1] = partial == null ? combining.first(value) : combining.add(partial, value);
        return partial == null;
    }

    int records(int entry) {
        return records[entry];
    }
}
