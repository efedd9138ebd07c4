package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StoredMap;
import dev.tidemark.windows.Firing;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;

/**
 * Sliding windows that share panes: a record goes into one accumulator, however many windows hold it. Each key has one
 * pending firing, for its next window with contents, which sets the one after it.
 */
final class PaneWindows<K, A> extends EndFiringWindows<K, PaneQueue<A>> {
    private final Grid grid;
    private final Fold<A> fold;
    private final Computation.OverResult finish;

    /** Each key's accumulators by the last millisecond of their pane. */
    private final KeyedTable<K, StoredMap<Long, A, NavigableMap<Long, A>>> panes;

    PaneWindows(WindowTime time, BinaryCodec<K> keys, Grid grid, Accumulators<K, A> contents) {
        super(time, keys, BinaryCodecs.<PaneQueue<A>>of((queue, out) -> {}, in -> new PaneQueue<>()));
        this.grid = grid;
        this.fold = contents.fold();
        this.finish = contents.finish();
        this.panes = time.context.state().sortedMaps("panes", keys, BinaryCodecs.LONG, fold.codec(), Long::compare);
    }

    @Override
    public void onRecord(int input, K key, Object value, long timestamp) {
        long at = time.of(timestamp);
        long paneLast = grid.paneLast(at);
        if (time.isComplete(paneLast)) {
            long watermark = time.context.watermark();
            if (watermark == Watermarks.END || !grid.holds(firstOpen(paneLast), at)) {
                time.skipped(key, value, timestamp);
                return;
            }
            // The pane may be part of sums that were prepared for the coming windows.
            PaneQueue<A> queue = due.get(firstOpen(paneLast), key);
            if (queue != null) {
                queue.clear();
            }
        }
        StoredMap<Long, A, NavigableMap<Long, A>> own = panes.get(key);
        Long pane = paneLast;
        A before = own.get(pane);
        store(key, own, pane, before == null, fold.add(before, value));
    }

    @Override
    @SuppressWarnings("unchecked") // The partial comes from this step's own fold.
    public void onPartial(K key, long paneLast, Object partial) {
        StoredMap<Long, A, NavigableMap<Long, A>> own = panes.get(key);
        Long pane = paneLast;
        A before = own.get(pane);
        store(key, own, pane, before == null, fold.merge(before, (A) partial));
    }

    private void store(K key, StoredMap<Long, A, NavigableMap<Long, A>> own, Long pane, boolean isNew, A accumulator) {
        own.put(pane, accumulator);
        if (isNew) {
            open.add(1);
            if (own.members().firstKey().equals(pane)) {
                // A firing that was pending for a later window stays: the chain from this one runs into it.
                due.putIfAbsent(firstOpen(pane), key, new PaneQueue<>());
            }
        }
    }

    /** The earliest window that has not fired and is not over before the pane. */
    private long firstOpen(long paneLast) {
        return grid.lastFrom(time.isComplete(paneLast) ? time.context.watermark() + 1 : paneLast);
    }

    @Override
    void fire(long last, K key, PaneQueue<A> queue) {
        StoredMap<Long, A, NavigableMap<Long, A>> own = panes.get(key);
        long start = grid.startOf(last);
        A total = queue.slideTo(start, last, own.members(), fold);
        finish.emit(fold.result(total), time.emission(key, start, last, Firing.ON_TIME));

        boolean isFinal = last == Watermarks.END;
        long following = isFinal ? last : grid.lastFrom(last + 1);
        long keepFrom = grid.startOf(following);
        while (!own.isEmpty()) {
            Long first = own.members().firstKey();
            if (!isFinal && first >= keepFrom) {
                if (first > last) {
                    queue.clear();
                }
                due.put(first > following ? grid.lastFrom(first) : following, key, queue);
                return;
            }
            own.remove(first);
            open.add(-1);
        }
    }

    /** The key's open windows are those from its earliest pending firing on that hold one of its panes. */
    @Override
    public void readWindows(K key, Visitor visitor) {
        NavigableMap<Long, A> own = panes.get(key).members();
        List<Long> pending = new ArrayList<>();
        due.forEachCommitted(key, (last, queue) -> pending.add(last));
        PaneQueue<A> queue = new PaneQueue<>();
        long last = pending.isEmpty() ? Watermarks.END : pending.get(0);
        for (Long pane = own.ceilingKey(grid.startOf(last)); pane != null; pane = own.ceilingKey(grid.startOf(last))) {
            if (pane > last) {
                queue.clear();
                last = grid.lastFrom(pane);
            }
            long start = grid.startOf(last);
            visitor.visit(start, last, fold.result(queue.slideTo(start, last, own, fold)));
            if (last == Watermarks.END) {
                return;
            }
            last = grid.lastFrom(last + 1);
        }
    }
}
