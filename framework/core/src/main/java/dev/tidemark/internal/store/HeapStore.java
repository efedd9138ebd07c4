package dev.tidemark.internal.store;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A committed layer in memory. It starts empty, so a new process replays the whole changelog. */
public final class HeapStore implements CommittedStore {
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
        return entries.get(key);
    }

    @Override
    public synchronized void scan(byte[] from, byte[] to, int limit, BiConsumer<byte[], byte[]> visitor) {
        checkOpen();
        if (Arrays.compareUnsigned(from, to) >= 0) {
            return;
        }
        Iterator<Map.Entry<byte[], byte[]>> range =
                entries.subMap(from, to).entrySet().iterator();
        for (int visited = 0; visited < limit && range.hasNext(); visited++) {
            Map.Entry<byte[], byte[]> entry = range.next();
            visitor.accept(entry.getKey(), entry.getValue());
        }
    }

    @Override
    public synchronized void apply(List<Change> changes, ChangelogMark mark) {
        checkOpen();
        for (Change change : changes) {
            byte[] key = change.key();
            byte[] value = change.value();
            byte[] old = value == null ? entries.remove(key) : entries.put(key, value);
            size += (value == null ? 0 : key.length + value.length) - (old == null ? 0 : key.length + old.length);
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
