package dev.tidemark.internal.task;

import dev.tidemark.internal.operator.Combining;
import java.util.ArrayList;
import java.util.List;

/**
 * Source records that are about to be folded into their panes. Finding a key's accumulator is a chain of cache misses,
 * and in a loop that does nothing else the processor follows several chains at once.
 */
final class FoldBatch<A> {
    static final int CAPACITY = 128;

    /** It is replaced while it is young: storing a reference in an old object costs a memory fence. */
    private static final int RECORDS_WHILE_YOUNG = 1 << 13;

    private final List<Partials<A>> panes = new ArrayList<>(CAPACITY);
    private final List<Object> keys = new ArrayList<>(CAPACITY);
    private final List<Object> values = new ArrayList<>(CAPACITY);
    private final long[] offsets = new long[CAPACITY];
    private final int[] hashCodes = new int[CAPACITY];
    private final int[] entries = new int[CAPACITY];
    private int inHand;
    private int folded;

    int size() {
        return keys.size();
    }

    boolean isOld() {
        return folded > RECORDS_WHILE_YOUNG;
    }

    void add(Partials<A> pane, Object key, Object value, long offset) {
        hashCodes[keys.size()] = key.hashCode();
        offsets[keys.size()] = offset;
        panes.add(pane);
        keys.add(key);
        values.add(value);
    }

    /** Folds the records in order, ends up empty, and returns how many partials are new. */
    int fold(Combining<A> combining) {
        int size = size();
        for (int i = 0; i < size; i++) {
            entries[i] = panes.get(i).guess(hashCodes[i]);
        }
        for (int i = 0; i < size; i++) {
            inHand = i;
            entries[i] = panes.get(i).count(keys.get(i), entries[i]);
        }
        int opened = 0;
        for (int i = 0; i < size; i++) {
            inHand = i;
            opened += panes.get(i).fold(entries[i], values.get(i), combining) ? 1 : 0;
        }
        folded += size;
        panes.clear();
        keys.clear();
        values.clear();
        return opened;
    }

    /** The offset of the record at which {@link #fold} has thrown. */
    long failedOffset() {
        return offsets[inHand];
    }
}
