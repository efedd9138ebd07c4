package dev.tidemark.internal.query;

import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.ForwardingStore;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A read-only view of a store that notes every entry that is read. */
final class RecordingStore extends ForwardingStore {
    private final Excerpt excerpt;

    RecordingStore(CommittedStore store, Excerpt excerpt) {
        super(store);
        this.excerpt = excerpt;
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        byte[] value = super.get(key);
        if (value != null) {
            excerpt.add(key, value);
        }
        return value;
    }

    @Override
    public void scan(byte[] from, byte[] to, int limit, BiConsumer<byte[], byte[]> visitor) {
        super.scan(from, to, limit, (key, value) -> {
            excerpt.add(key, value);
            visitor.accept(key, value);
        });
    }

    /** To rule it out can take a look at every key, and a query reads only a few. */
    @Override
    public boolean mayHold(byte[] prefix) {
        return true;
    }

    @Override
    public void apply(Collection<Change> changes, ChangelogMark mark) {
        throw new UnsupportedOperationException("A query only reads");
    }

    @Override
    public void wipe() {
        throw new UnsupportedOperationException("A query only reads");
    }

    @Override
    public void close() {}
}
