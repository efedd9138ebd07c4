package dev.tidemark.internal.store;

import java.util.Collection;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The committed layer of one task: a map ordered by unsigned key bytes, in which no key is empty. One thread writes;
 * any thread may read. Once it is closed, reading or writing entries throws {@link StoreClosedException}.
 */
public interface CommittedStore extends AutoCloseable {
    byte @Nullable [] get(byte[] key);

    /** Visits at most {@code limit} entries of {@code [from, to)} in key order. */
    void scan(byte[] from, byte[] to, int limit, BiConsumer<byte[], byte[]> visitor);

    /** False only if no key starts with {@code prefix}. Unlike a scan, it needs no order. */
    default boolean mayHold(byte[] prefix) {
        boolean[] found = {false};
        scan(prefix, StateKeys.after(prefix), 1, (key, value) -> found[0] = true);
        return found[0];
    }

    /** Applies the changes in order, and the mark with them: after a crash a store holds both or neither. */
    void apply(Collection<Change> changes, ChangelogMark mark);

    /** Null for a store that nothing was applied to. */
    @Nullable
    ChangelogMark mark();

    /** Deletes every entry and the mark. */
    void wipe();

    /** An estimate; 0 once closed. */
    long sizeInBytes();

    /** How many bytes of live objects the task may keep cached between commits. */
    long liveBudget();

    @Override
    void close();
}
