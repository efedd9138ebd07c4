package dev.tidemark.internal.store;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.ByteWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One {@link StoredValue}, {@link StoredList} or {@link StoredMap} per key. */
public final class KeyedTable<K, E extends StoredEntry> extends Table {
    private final BinaryCodec<K> keys;
    private final Supplier<E> empty;
    private final List<StoredEntry> dirty = new ArrayList<>();

    /**
     * What has changed in each dirty map. As a field of the map, which is long-lived, it would be a reference that the
     * garbage collector has to track.
     */
    final List<@Nullable Touched<?>> touched = new ArrayList<>();

    private Map<Object, E> cached = new HashMap<>();

    /** While true, a key that is not cached is not committed either, and a miss costs no look-up. */
    private boolean complete;

    KeyedTable(LiveState state, String step, String name, BinaryCodec<K> keys, Supplier<E> empty) {
        super(state, step, name);
        this.keys = keys;
        this.empty = empty;
        this.complete = nothingCommitted();
    }

    /** The key's entry, empty if it has none. Do not keep it beyond the current record or firing. */
    public E get(K key) {
        E entry = cached.get(key);
        return entry != null ? entry : load(key);
    }

    private E load(K key) {
        E entry = empty.get();
        entry.attach(this, key);
        if (!complete) {
            entry.load(storedKey(key));
        }
        cached.put(key, entry);
        if (entry.isKnownToBeEmpty()) {
            // Puts it before the next flush, which forgets entries that stayed empty.
            entry.changed();
        }
        return entry;
    }

    byte[] storedKey(Object key) {
        return keyOf(key).toByteArray();
    }

    /** The task's buffer for keys, holding the stored form of {@code key}. */
    @SuppressWarnings("unchecked") // Entries only hold keys that came through get(K).
    ByteWriter keyOf(Object key) {
        ByteWriter out = keyFrom(prefix);
        keys.write((K) key, out);
        return out;
    }

    /** Returns the entry's place among the dirty ones. */
    int markDirty(StoredEntry entry) {
        dirty.add(entry);
        touched.add(null);
        state.noteChange();
        return dirty.size() - 1;
    }

    @Override
    void flush() {
        for (StoredEntry entry : dirty) {
            entry.flush();
            if (entry.isKnownToBeEmpty()) {
                cached.remove(entry.key);
            }
        }
        dirty.clear();
        touched.clear();
    }

    @Override
    void evict() {
        if (!cached.isEmpty()) {
            cached = new HashMap<>();
            complete = false;
        }
    }
}
