package dev.tidemark.internal.store;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One scan of a store as it would be after some changes. */
final class MergedScan {
    private final Supplier<@Nullable Change> changes;
    private final BiConsumer<byte[], byte[]> visitor;
    private @Nullable Change next;
    private int wanted;
    private int read;
    private byte[] lastRead = {};

    /** {@link CommittedStore#scan}. */
    interface Scan {
        void run(byte[] from, byte[] to, int limit, BiConsumer<byte[], byte[]> visitor);
    }

    /** The changes are those of the range to be scanned, in key order, and then null. */
    MergedScan(Supplier<@Nullable Change> changes, int limit, BiConsumer<byte[], byte[]> visitor) {
        this.changes = changes;
        this.wanted = limit;
        this.visitor = visitor;
        this.next = changes.get();
    }

    void over(Scan store, byte[] from, byte[] to) {
        byte[] start = from;
        // Deleted entries use up the store's limit, so it is asked again, each time for more.
        for (int page = wanted; wanted > 0; page = (int) Math.min(Integer.MAX_VALUE, 2L * page)) {
            read = 0;
            store.run(start, to, page, this::merge);
            if (read < page) {
                visitChangesBefore(to);
                return;
            }
            start = Arrays.copyOf(lastRead, lastRead.length + 1);
        }
    }

    private void merge(byte[] key, byte[] value) {
        read++;
        lastRead = key;
        visitChangesBefore(key);
        if (next != null && Arrays.equals(next.key(), key)) {
            visitNextChange(next);
        } else {
            visit(key, value);
        }
    }

    private void visitChangesBefore(byte[] key) {
        while (wanted > 0 && next != null && Arrays.compareUnsigned(next.key(), key) < 0) {
            visitNextChange(next);
        }
    }

    private void visitNextChange(Change change) {
        visit(change.key(), change.value());
        next = changes.get();
    }

    private void visit(byte[] key, byte @Nullable [] value) {
        if (wanted > 0 && value != null) {
            wanted--;
            visitor.accept(key, value);
        }
    }
}
