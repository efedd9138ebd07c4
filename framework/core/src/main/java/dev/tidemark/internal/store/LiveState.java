package dev.tidemark.internal.store;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.codec.ByteWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The live layer of one task: tables of objects, and what changed in them since the last commit. It is a cache over
 * the committed layer, so dropping it is an abort. One thread owns it.
 */
public final class LiveState {
    /** What the objects around one entry weigh, beyond its encoded bytes. */
    private static final int ENTRY_OVERHEAD = 200;

    final CommittedStore committed;
    final ByteWriter keyScratch = new ByteWriter(128);
    final ByteWriter valueScratch = new ByteWriter(128);
    final int maxValueSize;
    private final Map<Integer, Table> tables = new LinkedHashMap<>();
    Changes changes;
    private long cachedBytes;
    private int changedEntries;

    public LiveState(CommittedStore committed, int maxValueSize) {
        this.committed = committed;
        this.maxValueSize = maxValueSize;
        this.changes = new Changes(maxValueSize);
    }

    /** The tables of one step, whose name keeps them apart from those of other steps. */
    public StepState of(String step) {
        return new StepState(this, step);
    }

    /** Roughly how many entries the next {@link #flush} looks at. */
    public int changedEntries() {
        return changedEntries;
    }

    /** Returns every change since the last flush. If they are not then committed, this object must be dropped. */
    public Changes flush() {
        tables.values().forEach(Table::flush);
        Changes flushed = changes;
        changes = new Changes(maxValueSize);
        changedEntries = 0;
        return flushed;
    }

    /** Forgets cached objects when they outgrow the budget. Call once the flushed changes are in the store. */
    public void trim() {
        if (cachedBytes > committed.liveBudget()) {
            // All at once: a cached value of one table may refer to an entry of another.
            tables.values().forEach(Table::evict);
            cachedBytes = 0;
        }
    }

    /** Whether reads alone have filled the cache, so that a commit is due to make room. */
    public boolean overBudget() {
        return cachedBytes / 2 > committed.liveBudget();
    }

    <T extends Table> T register(T table) {
        Table other = tables.putIfAbsent(table.id, table);
        if (other != null) {
            throw new TidemarkException(
                    "State '%s' of step '%s' has the same id as state '%s' of step '%s'."
                            .formatted(table.name, table.step, other.name, other.step),
                    "Rename one of them.");
        }
        return table;
    }

    void noteChange() {
        changedEntries++;
    }

    void noteChanges(int count) {
        changedEntries += count;
    }

    void noteCached(int bytes) {
        cachedBytes += bytes + ENTRY_OVERHEAD;
    }
}
