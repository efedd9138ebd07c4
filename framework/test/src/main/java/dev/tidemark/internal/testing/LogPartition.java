package dev.tidemark.internal.testing;

import dev.tidemark.internal.task.InputRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A partition as a {@code read_committed} consumer finds it: markers and aborted records take up offsets. */
public final class LogPartition {
    private final List<Entry> entries = new ArrayList<>();

    /** A marker has no record, and a plain write has no transaction. */
    private record Entry(
            @Nullable InputRecord record, @Nullable Transaction transaction) {}

    /** The high watermark, which includes open transactions. */
    public long endOffset() {
        return entries.size();
    }

    void append(@Nullable InputRecord record, @Nullable Transaction transaction) {
        entries.add(new Entry(record, transaction));
    }

    /** Reads at most {@code limit} committed records, stopping at an open transaction. Returns the next offset. */
    long read(long from, int limit, Consumer<InputRecord> reader) {
        int next = (int) from;
        for (int left = limit; left > 0 && next < entries.size(); next++) {
            Entry entry = entries.get(next);
            Transaction.State state = entry.transaction() == null
                    ? Transaction.State.COMMITTED
                    : entry.transaction().state();
            if (state == Transaction.State.OPEN) {
                break;
            }
            if (state == Transaction.State.COMMITTED && entry.record() != null) {
                reader.accept(entry.record());
                left--;
            }
        }
        return next;
    }
}
