package dev.tidemark.internal.rocksdb;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.StoreBackend;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The stores of one instance, and the native memory and heap that they share. */
final class RocksBackend implements StoreBackend {
    /** Caches may grow to twice their budget before a commit makes room. */
    private static final int HEAP_SHARE = 8;

    private static final int CHECKS_PER_BUDGET = 16;

    private final Path directory;
    final SharedOptions options;
    private final Map<Path, RocksStore> open = new ConcurrentHashMap<>();
    private final AtomicLong writtenSinceCheck = new AtomicLong();
    private boolean closed;

    RocksBackend(Path directory, long memory) {
        this.directory = directory;
        this.options = new SharedOptions(memory);
    }

    @Override
    public synchronized CommittedStore open(String name, int partition) {
        if (closed) {
            throw new IllegalStateException("The state back end is closed");
        }
        Path path = directory.resolve(name + "-" + partition);
        if (open.containsKey(path)) {
            throw new TidemarkException("The state in " + path + " is open already.", "Close it first.");
        }
        RocksStore store = new RocksStore(new StoreDirectory(path), this);
        open.put(path, store);
        return store;
    }

    long nativeMemoryInUse() {
        return options.memoryInUse();
    }

    /**
     * Makes a writer wait while write buffers take too much. RocksDB alone would flush only the store being written, in
     * the background: writers could outrun that, and its option to stall them waits for ever on stores that are idle.
     */
    void noteWritten(long bytes) {
        long budget = options.writeBufferBudget;
        if (writtenSinceCheck.addAndGet(bytes) < budget / CHECKS_PER_BUDGET) {
            return;
        }
        writtenSinceCheck.set(0);
        for (int flushes = 0; flushes < open.size(); flushes++) {
            RocksStore fullest = null;
            long most = 0;
            long total = 0;
            for (RocksStore store : open.values()) {
                long buffered = store.bufferedBytes();
                total += buffered;
                if (buffered > most) {
                    most = buffered;
                    fullest = store;
                }
            }
            if (fullest == null || total <= budget * 3 / 4) {
                return;
            }
            fullest.flushBuffers();
        }
    }

    void noteClosed(Path path) {
        open.remove(path);
    }

    long liveBudget() {
        return Runtime.getRuntime().maxMemory() / HEAP_SHARE / Math.max(1, open.size());
    }

    @Override
    public synchronized void close() {
        closed = true;
        List.copyOf(open.values()).forEach(RocksStore::close);
        options.close();
    }
}
