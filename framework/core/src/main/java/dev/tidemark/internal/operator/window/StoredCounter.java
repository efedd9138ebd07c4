package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.internal.store.StoredValue;

/** One number per task that survives restarts. Zero takes no room. */
final class StoredCounter {
    private final KeyedTable<Boolean, StoredValue<Long>> table;

    StoredCounter(StepState state, String name) {
        this.table = state.values(name, BinaryCodecs.MARKER, BinaryCodecs.LONG);
    }

    long get() {
        Long stored = table.get(true).get();
        return stored == null ? 0 : stored;
    }

    /** Returns the new value. */
    long add(long change) {
        StoredValue<Long> stored = table.get(true);
        Long before = stored.get();
        long sum = before == null ? change : before + change;
        if (sum == 0) {
            stored.clear();
        } else {
            stored.set(sum);
        }
        return sum;
    }
}
