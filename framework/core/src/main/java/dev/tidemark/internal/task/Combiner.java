package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.operator.Combining;
import dev.tidemark.internal.operator.Watermarks;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The partial results of one channel, by pane and key. They never outlive a commit, so they are not state. */
final class Combiner<A> {
    private final Combining<A> combining;
    private final Output<A> output;
    private final TreeMap<Long, Map<Object, Partial<A>>> panes = new TreeMap<>();
    private @Nullable Map<Object, Partial<A>> current;
    private long currentPane;
    private long earliestPane = Watermarks.END;
    private int size;

    /** Takes the partials that leave. */
    interface Output<A> {
        void partial(Object key, long paneLast, int records, A accumulator, BinaryCodec<A> codec);
    }

    private static final class Partial<A> {
        A accumulator;
        int records = 1;

        Partial(A accumulator) {
            this.accumulator = accumulator;
        }
    }

    Combiner(Combining<A> combining, Output<A> output) {
        this.combining = combining;
        this.output = output;
    }

    /** Returns false for a record that must travel whole, since {@code watermark} may have closed one of its windows. */
    boolean add(Object key, Object value, long timestamp, long watermark) {
        long paneLast = combining.paneLast(timestamp);
        if (paneLast <= watermark) {
            return false;
        }
        if (current == null || currentPane != paneLast) {
            current = panes.computeIfAbsent(paneLast, pane -> new HashMap<>());
            currentPane = paneLast;
            earliestPane = Math.min(earliestPane, paneLast);
        }
        Partial<A> partial = current.get(key);
        if (partial == null) {
            current.put(key, new Partial<>(combining.first(value)));
            size++;
        } else {
            partial.accumulator = combining.add(partial.accumulator, value);
            partial.records++;
        }
        return true;
    }

    /** Sends the panes that {@code watermark} closes. Call it before that watermark is written anywhere. */
    void flush(long watermark) {
        while (earliestPane <= watermark && !panes.isEmpty()) {
            Map.Entry<Long, Map<Object, Partial<A>>> pane = panes.pollFirstEntry();
            long paneLast = pane.getKey();
            BinaryCodec<A> codec = combining.codec();
            pane.getValue()
                    .forEach((key, partial) ->
                            output.partial(key, paneLast, partial.records, partial.accumulator, codec));
            size -= pane.getValue().size();
            current = null;
            earliestPane = panes.isEmpty() ? Watermarks.END : panes.firstKey();
        }
    }

    int size() {
        return size;
    }
}
