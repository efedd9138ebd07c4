package dev.tidemark.internal.store;

import java.util.Collection;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Passes every call on to another store, so that a subclass states only what it does differently. */
public abstract class ForwardingStore implements CommittedStore {
    private final CommittedStore store;

    protected ForwardingStore(CommittedStore store) {
        this.store = store;
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        return store.get(key);
    }

    @Override
    public void scan(byte[] from, byte[] to, int limit, BiConsumer<byte[], byte[]> visitor) {
        store.scan(from, to, limit, visitor);
    }

    @Override
    public boolean mayHold(byte[] prefix) {
        return store.mayHold(prefix);
    }

    @Override
    public void apply(Collection<Change> changes, ChangelogMark mark) {
        store.apply(changes, mark);
    }

    @Override
    public @Nullable ChangelogMark mark() {
        return store.mark();
    }

    @Override
    public void wipe() {
        store.wipe();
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
    public void close() {
        store.close();
    }
}
