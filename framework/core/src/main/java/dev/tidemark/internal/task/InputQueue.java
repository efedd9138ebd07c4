package dev.tidemark.internal.task;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The records that a task has been offered and has not finished. */
final class InputQueue {
    /** What the objects around a record's bytes weigh. */
    private static final int RECORD_OVERHEAD = 200;

    /** The first {@code count} records of a batch, and their weight. */
    private record Part(InputBatch batch, int count, long bytes) {}

    private final ArrayDeque<Part> parts = new ArrayDeque<>();

    /** How many records of the first part are finished. */
    private int finished;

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

    void offer(InputBatch batch) {
        int count = 0;
        long weight = 0;
        for (; count < batch.count(); count++) {
            RecordView record = batch.at(count);
            offeredTo(record.offset() + 1);
            if (record.offset() >= endOffset) {
                break;
            }
            weight += record.size() + RECORD_OVERHEAD;
        }
        if (count > 0) {
            parts.add(new Part(batch, count, weight));
            bytes += weight;
        }
    }

    void offeredTo(long offset) {
        offeredTo = Math.max(offeredTo, Math.min(offset, endOffset));
    }

    @Nullable
    RecordView first() {
        Part part = parts.peek();
        return part == null ? null : part.batch.at(finished);
    }

    void removeFirst() {
        if (++finished == parts.element().count) {
            bytes -= parts.remove().bytes;
            finished = 0;
        }
    }

    boolean isEmpty() {
        return parts.isEmpty();
    }

    /** The first offset that is not finished. */
    long position() {
        RecordView first = first();
        return first == null ? offeredTo : first.offset();
    }

    boolean reachedEnd() {
        return position() >= endOffset;
    }

    /** A batch counts in full until all of it is finished, since it is held that long. */
    long bytes() {
        return bytes;
    }
}
