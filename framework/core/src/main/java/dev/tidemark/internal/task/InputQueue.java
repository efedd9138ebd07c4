package dev.tidemark.internal.task;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The records that a task has been offered and has not finished. */
final class InputQueue {

    /** What the objects around a record's bytes weigh. */
    private static final int RECORD_OVERHEAD = 200;

    /**
     * Replaced whenever it has run empty, which keeps it young: storing a reference in an object that has survived some
     * garbage collections costs a memory fence.
     */
    private ArrayDeque<InputRecord> records = new ArrayDeque<>();

    private long bytes;

    /** Everything before this offset has been offered, or is not a record. */
    private long offeredTo;

    private long endOffset = Long.MAX_VALUE;

    InputQueue(long startOffset) {
        this.offeredTo = startOffset;
    }

    void endAt(long offset) {
        endOffset = offset;
    }

    void offer(InputRecord record) {
        if (record.offset() < endOffset) {
            if (records.isEmpty()) {
                records = new ArrayDeque<>();
            }
            records.add(record);
            bytes += record.size() + RECORD_OVERHEAD;
        }
        offeredTo(record.offset() + 1);
    }

    void offeredTo(long offset) {
        offeredTo = Math.max(offeredTo, Math.min(offset, endOffset));
    }

    @Nullable
    InputRecord first() {
        return records.peek();
    }

    void removeFirst() {
        bytes -= records.remove().size() + RECORD_OVERHEAD;
    }

    boolean isEmpty() {
        return records.isEmpty();
    }

    /** The first offset that is not finished. */
    long position() {
        InputRecord first = records.peek();
        return first == null ? offeredTo : first.offset();
    }

    boolean reachedEnd() {
        return position() >= endOffset;
    }

    long bytes() {
        return bytes;
    }
}
