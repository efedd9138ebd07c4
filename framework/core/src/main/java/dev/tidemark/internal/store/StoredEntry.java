package dev.tidemark.internal.store;

import dev.tidemark.internal.codec.ByteReader;
import java.util.ArrayList;
import java.util.List;

/** What a {@link KeyedTable} holds for one key. */
@SuppressWarnings("NullAway.Init") // The table attaches an entry before it hands it out.
public abstract class StoredEntry {
    /** A list or map of up to this many elements is read whole at once. */
    static final int FEW = 8;

    static final int CLEAN = -1;

    KeyedTable<?, ?> table;
    Object key;

    /** Its place among the table's dirty entries, or {@link #CLEAN}. */
    int place = CLEAN;

    StoredEntry() {}

    public abstract boolean isEmpty();

    public abstract void clear();

    /** As {@link #isEmpty}, but false where that would need a look at the committed layer. */
    boolean isKnownToBeEmpty() {
        return isEmpty();
    }

    abstract void load(byte[] storedKey);

    abstract void logChanges();

    final void attach(KeyedTable<?, ?> table, Object key) {
        this.table = table;
        this.key = key;
    }

    final void changed() {
        if (place == CLEAN) {
            place = table.markDirty(this);
        }
    }

    final void flush() {
        logChanges();
        place = CLEAN;
    }

    /** The first committed elements of a list or map. */
    final List<Change> firstElements(byte[] storedKey, int limit) {
        List<Change> found = new ArrayList<>();
        table.state.committed.scan(
                storedKey,
                StateKeys.after(storedKey),
                limit,
                (element, value) -> found.add(new Change(element, value)));
        return found;
    }

    /** The part of an element's key that follows its entry's. */
    static ByteReader behind(byte[] storedKey, byte[] elementKey) {
        return new ByteReader(elementKey, storedKey.length, elementKey.length - storedKey.length);
    }
}
