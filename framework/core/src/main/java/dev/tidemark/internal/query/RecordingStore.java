package dev.tidemark.internal.query;

import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.store.CommittedStore;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A read-only view of a store that notes every entry that is read. */
record RecordingStore(CommittedStore store, Excerpt excerpt) implements CommittedStore {
    @Override
    public byte @Nullable [] get(byte[] key) {
        byte[] value = store.get(key);
        if (value != null) {
            excerpt.add(key, value);
        }
        return value;
    }

    @Override
    public void scan(byte[] from, byte[] to, int limit, BiConsumer<byte[], byte[]> visitor) {
        store.scan(from, to, limit, (key, value) -> {
            excerpt.add(key, value);
            visitor.accept(key, value);
        });
    }

    @Override
    public void apply(List<Change> changes, ChangelogMark mark) {
        throw new UnsupportedOperationException("A query only reads");
    }

    @Override
    public void wipe() {
        throw new UnsupportedOperationException("A query only reads");
    }

    @Override
    public @Nullable ChangelogMark mark() {
        return store.mark();
    }

    @Override
    public long sizeInBytes() {
        return store.sizeInBytes();
    }

    @Override
    public long liveBudget() {
        return store.liveBudget();
    }

    @Override
    public void close() {}
}
