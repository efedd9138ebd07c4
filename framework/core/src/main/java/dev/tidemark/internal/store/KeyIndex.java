package dev.tidemark.internal.store;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds numbered entries by their keys, which the subclass holds. It is one primitive array: a hash map would add an
 * object and a cache miss per entry, and scatter references that the garbage collector has to track.
 */
public abstract class KeyIndex {

    public static final int ABSENT = -1;

    /** Beyond this many probes the keys' hashes are taken to collide, and a tree-backed map holds the rest. */
    private static final int MAX_PROBES = 64;

    private static final long[] NO_SLOTS = {};

    /** Open addressing. A slot holds a key's hash in its upper half and its entry's number plus one in the lower. */
    private long[] slots = NO_SLOTS;

    private @Nullable Map<Object, Integer> crowded;

    /** Null if the entry has been removed. */
    protected abstract @Nullable Object keyAt(int entry);

    /** The number of the key's entry, or {@link #ABSENT}. */
    protected final int find(Object key) {
        int hash = hash(key);
        int mask = slots.length - 1;
        int home = hash >>> Integer.numberOfLeadingZeros(mask);
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            long slot = slots[(home + probe) & mask];
            if (slot == 0) {
                break;
            }
            if ((int) (slot >>> 32) == hash && key.equals(keyAt((int) slot - 1))) {
                return (int) slot - 1;
            }
        }
        Integer entry = crowded == null ? null : crowded.get(key);
        return entry == null || keyAt(entry) == null ? ABSENT : entry;
    }

    /**
     * The entry that a key with this hash code most likely has, or {@link #ABSENT}. It has no branch that waits for
     * memory, so a loop of these calls has many reads under way at once.
     */
    public final int guess(int hashCode) {
        int hash = spread(hashCode);
        int mask = slots.length - 1;
        int home = hash >>> Integer.numberOfLeadingZeros(mask);
        int difference = (int) (slots[home] >>> 32) ^ hash;
        int step = (difference | -difference) >>> 31;
        return (int) slots[(home + step) & mask] - 1;
    }

    /** Files an entry whose key has no other. There must be room for its number. */
    protected final void file(Object key, int entry) {
        place((long) hash(key) << 32 | (entry + 1));
    }

    /** Makes room for the numbers below {@code capacity}, a power of two, and keeps what is filed. */
    protected final void reserve(int capacity) {
        long[] old = slots;
        slots = new long[2 * capacity];
        for (long slot : old) {
            if (slot != 0) {
                place(slot);
            }
        }
    }

    /** Forgets all entries, and the room for them. */
    protected final void reset() {
        slots = NO_SLOTS;
        crowded = null;
    }

    private void place(long filed) {
        int mask = slots.length - 1;
        int home = (int) (filed >>> 32) >>> Integer.numberOfLeadingZeros(mask);
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            int at = (home + probe) & mask;
            if (slots[at] == 0) {
                slots[at] = filed;
                return;
            }
        }
        Object key = keyAt((int) filed - 1);
        if (key != null) {
            if (crowded == null) {
                crowded = new HashMap<>();
            }
            crowded.put(key, (int) filed - 1);
        }
    }

    private static int hash(Object key) {
        return spread(key.hashCode());
    }

    private static int spread(int hashCode) {
        return hashCode * 0x9E3779B9;
    }
}
