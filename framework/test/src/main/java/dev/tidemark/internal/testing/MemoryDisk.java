package dev.tidemark.internal.testing;

import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.HeapStore;
import dev.tidemark.internal.store.StoreBackend;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Heap stores that outlive being closed, as those on a disk do. */
public final class MemoryDisk implements StoreBackend {
    private final Map<String, HeapStore> stores = new HashMap<>();
    private final long liveBudget;

    public MemoryDisk(long liveBudget) {
        this.liveBudget = liveBudget;
    }

    @Override
    public CommittedStore open(String name, int partition) {
        return new Handle(stores.computeIfAbsent(name + "/" + partition, key -> new HeapStore(liveBudget)));
    }

    @Override
    public void close() {
        stores.clear();
    }

    private record Handle(HeapStore store) implements CommittedStore {
        @Override
        public byte @Nullable [] get(byte[] key) {
            return store.get(key);
        }

        @Override
        public void scan(byte[] from, byte[] to, int limit, BiConsumer<byte[], byte[]> visitor) {
            store.scan(from, to, limit, visitor);
        }

        @Override
        public void apply(List<Change> changes, ChangelogMark mark) {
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
        public void close() {}
    }
}
