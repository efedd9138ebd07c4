package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.operator.Combining;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.Edge;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;

/** Folds a channel's records into {@link SharedPartials}. Partials never outlive a commit, so they are not state. */
final class Combiner<A> {

    private static final int RECENT_BITS = 6;

    private final Scope scope;
    private final String step;
    private final boolean afterKeyedStep;
    private final Combining<A> combining;
    private final Output<A> output;
    private final SharedPartials shared;
    private final TaskId task;
    private final int edge;

    /** The panes that this channel holds. */
    private final TreeMap<Long, Partials<A>> panes = new TreeMap<>();

    /** Stands in for a pane that is not open. No record reaches it, as every watermark closes it. */
    private final Partials<A> none = new Partials<>(Long.MIN_VALUE);

    /** Open panes by a hash of their time, since records out of order go back and forth between a few of them. */
    private final List<Partials<A>> recent = new ArrayList<>(Collections.nCopies(1 << RECENT_BITS, none));

    private FoldBatch<A> batch = new FoldBatch<>();
    private long earliestPane = Watermarks.END;
    private int size;

    /** Takes the partials that leave. */
    interface Output<A> {
        void partial(Object key, long paneLast, int records, A accumulator, BinaryCodec<A> codec);
    }

    Combiner(Scope scope, Edge edge, Combining<A> combining, Output<A> output) {
        this.scope = scope;
        this.step = edge.to().head().name();
        this.afterKeyedStep = edge.afterKeyedStep();
        this.shared = scope.environment.partials();
        this.task = new TaskId(scope.stage.topic(), scope.partition);
        this.edge = edge.id();
        this.combining = combining;
        this.output = output;
    }

    /** Returns false for a record that must travel whole, since {@code watermark} may have closed one of its windows. */
    boolean add(Object key, Object value, long timestamp, long watermark) {
        long paneLast = combining.paneLast(timestamp);
        if (paneLast <= watermark) {
            return false;
        }
        Partials<A> pane = recent.get(placeOf(paneLast));
        if (pane.paneLast != paneLast) {
            pane = open(paneLast);
        }
        if (afterKeyedStep) {
            // The value may be part of that step's state, and change with the next record.
            size += pane.fold(pane.count(key, Partials.ABSENT), value, combining) ? 1 : 0;
            return true;
        }
        if (batch.size() == FoldBatch.CAPACITY) {
            foldBatch();
        }
        batch.add(pane, key, value, scope.offset);
        return true;
    }

    private void foldBatch() {
        try {
            size += batch.fold(combining);
        } catch (RuntimeException e) {
            // The task is dropped after any failure, so it may be moved back to the record that is to blame.
            scope.offset = batch.failedOffset();
            scope.originOffset = scope.offset;
            throw scope.rejections.statefulFailure(step, e);
        }
        if (batch.isOld()) {
            batch = new FoldBatch<>();
        }
    }

    private Partials<A> open(long paneLast) {
        Partials<A> pane = panes.computeIfAbsent(paneLast, last -> shared.hold(task, edge, last));
        recent.set(placeOf(paneLast), pane);
        earliestPane = Math.min(earliestPane, paneLast);
        return pane;
    }

    private static int placeOf(long paneLast) {
        return (int) ((paneLast * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - RECENT_BITS));
    }

    /**
     * Folds the records that wait, and lets go of the panes that {@code watermark} closes. Call it before that watermark
     * is written anywhere, and before another task works.
     */
    void flush(long watermark) {
        foldBatch();
        while (earliestPane <= watermark && !panes.isEmpty()) {
            Partials<A> pane = panes.pollFirstEntry().getValue();
            recent.set(placeOf(pane.paneLast), none);
            if (shared.release(edge, pane.paneLast)) {
                send(pane);
            }
            earliestPane = panes.isEmpty() ? Watermarks.END : panes.firstKey();
        }
    }

    private void send(Partials<A> pane) {
        BinaryCodec<A> codec = combining.codec();
        for (int entry = 0; entry < pane.size(); entry++) {
            A partial = Objects.requireNonNull(pane.accumulator(entry));
            output.partial(pane.keyAt(entry), pane.paneLast, pane.records(entry), partial, codec);
        }
        size -= pane.size();
    }

    /** Lets go of every pane, for a commit. */
    void flushAll() {
        flush(Watermarks.END);
        size = 0;
    }

    /** The partials that it has added less those that it has sent. Only the sum over a worker's tasks is a count. */
    int size() {
        return size;
    }
}
