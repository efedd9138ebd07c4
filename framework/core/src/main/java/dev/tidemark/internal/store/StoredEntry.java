package dev.tidemark.internal.store;

import dev.tidemark.internal.codec.ByteReader;
import java.util.List;
import java.util.function.BiConsumer;

/** What a {@link KeyedTable} holds for one key. */
@SuppressWarnings("NullAway.Init") // The table attaches an entry before it hands it out.
public abstract class StoredEntry {
    KeyedTable<?, ?> table;
    Object key;
    private boolean dirty;

    StoredEntry() {}

    public abstract boolean isEmpty();

    public abstract void clear();

    abstract void load(byte[] storedKey);

    abstract void writeChanges(List<Change> changes);

    final void attach(KeyedTable<?, ?> table, Object key) {
        this.table = table;
        this.key = key;
    }

    final void changed() {
        if (!dirty) {
            dirty = true;
            table.markDirty(this);
        }
    }

    final void flush(List<Change> changes) {
        writeChanges(changes);
        dirty = false;
    }

    /** Visits the committed elements of a list or map; each reader starts behind {@code storedKey}. */
    final void loadElements(byte[] storedKey, BiConsumer<ByteReader, byte[]> visitor) {
        table.state.committed.scan(storedKey, StateKeys.after(storedKey), Integer.MAX_VALUE, (element, value) -> {
            ByteReader suffix = new ByteReader(element);
            suffix.skip(storedKey.length);
            visitor.accept(suffix, value);
        });
    }
}
