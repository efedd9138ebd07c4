package dev.tidemark.internal.store;

import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A committed layer in memory. It starts empty, so a new process replays the whole changelog.
 *
 * <p>While the live layer has everything cached, entries are written and deleted but never read. So new ones wait in a
 * cheaper, unordered map, and are only sorted in when a scan needs them. The task's own entries, which are few, large
 * and scanned at every start, are always sorted. A key is in one of the two at most.
 */
public final class HeapStore implements CommittedStore {
    /** Bounds the pause of sorting them in. */
    private static final int MAX_UNSORTED_ENTRIES = 1 << 19;

    private static final int MAX_UNSORTED_BYTES = 32 << 20;

    private final PackedMap unsorted = new PackedMap(MAX_UNSORTED_ENTRIES, MAX_UNSORTED_BYTES);
    private final TreeMap<byte[], byte[]> entries = new TreeMap<>(Arrays::compareUnsigned);
    private final long liveBudget;
    private @Nullable ChangelogMark mark;
    private long size;
    private boolean closed;

    public HeapStore() {
        this(Long.MAX_VALUE);
    }

    /** A small budget makes the live layer behave as it does over a disk. */
    public HeapStore(long liveBudget) {
        this.liveBudget = liveBudget;
    }

    @Override
    public synchronized byte @Nullable [] get(byte[] key) {
        checkOpen();
        byte[] value = unsorted.get(key);
        return value != null ? value : entries.get(key);
    }

    @Override
    public synchronized void scan(byte[] from, byte[] to, int limit, BiConsumer<byte[], byte[]> visitor) {
        checkOpen();
        if (Arrays.compareUnsigned(from, to) >= 0) {
            return;
        }
        if (!StateKeys.isOfTask(from) || !StateKeys.isOfTask(to)) {
            unsorted.drainTo(entries::put);
        }
        Iterator<Map.Entry<byte[], byte[]>> range =
                entries.subMap(from, to).entrySet().iterator();
        for (int visited = 0; visited < limit && range.hasNext(); visited++) {
            Map.Entry<byte[], byte[]> entry = range.next();
            visitor.accept(entry.getKey(), entry.getValue());
        }
    }

    @Override
    public synchronized boolean mayHold(byte[] prefix) {
        checkOpen();
        return !entries.subMap(prefix, StateKeys.after(prefix)).isEmpty() || unsorted.anyKeyStartsWith(prefix);
    }

    @Override
    public synchronized void apply(Collection<Change> changes, ChangelogMark mark) {
        checkOpen();
        for (Change change : changes) {
            byte[] key = change.key();
            byte[] value = change.value();
            int oldLength = unsorted.remove(key);
            if (oldLength == PackedMap.ABSENT && !entries.isEmpty()) {
                byte[] old = entries.remove(key);
                oldLength = old == null ? PackedMap.ABSENT : old.length;
            }
            if (value != null && (StateKeys.isOfTask(key) || !unsorted.add(key, value))) {
                entries.put(key, value);
            }
            size += (value == null ? 0 : key.length + value.length)
                    - (oldLength == PackedMap.ABSENT ? 0 : key.length + oldLength);
        }
        this.mark = mark;
    }

    @Override
    public synchronized @Nullable ChangelogMark mark() {
        return mark;
    }

    @Override
    public synchronized void wipe() {
        checkOpen();
        entries.clear();
        unsorted.clear();
        mark = null;
        size = 0;
    }

    @Override
    public synchronized long sizeInBytes() {
        return size;
    }

    @Override
    public long liveBudget() {
        return liveBudget;
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            wipe();
            closed = true;
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new StoreClosedException();
        }
    }
}
