package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.operator.Combining;
import dev.tidemark.internal.operator.Watermarks;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The partial results of one channel, by pane and key. They never outlive a commit, so they are not state. */
final class Combiner<A> {
    private final Combining<A> combining;
    private final Output<A> output;
    private final TreeMap<Long, Partials<A>> panes = new TreeMap<>();
    private @Nullable Partials<A> current;
    private long currentPane;
    private long earliestPane = Watermarks.END;
    private int size;

    /** Takes the partials that leave. */
    interface Output<A> {
        void partial(Object key, long paneLast, int records, A accumulator, BinaryCodec<A> codec);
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
            current = panes.computeIfAbsent(paneLast, pane -> new Partials<>());
            currentPane = paneLast;
            earliestPane = Math.min(earliestPane, paneLast);
        }
        int entry = current.count(key);
        A partial = current.accumulator(entry);
        if (partial == null) {
            size++;
        }
        current.set(entry, partial == null ? combining.first(value) : combining.add(partial, value));
        return true;
    }

    /** Sends the panes that {@code watermark} closes. Call it before that watermark is written anywhere. */
    void flush(long watermark) {
        while (earliestPane <= watermark && !panes.isEmpty()) {
            Map.Entry<Long, Partials<A>> pane = panes.pollFirstEntry();
            long paneLast = pane.getKey();
            BinaryCodec<A> codec = combining.codec();
            Partials<A> partials = pane.getValue();
            for (int entry = 0; entry < partials.size(); entry++) {
                A partial = Objects.requireNonNull(partials.accumulator(entry));
                output.partial(partials.key(entry), paneLast, partials.records(entry), partial, codec);
            }
            size -= partials.size();
            current = null;
            earliestPane = panes.isEmpty() ? Watermarks.END : panes.firstKey();
        }
    }

    int size() {
        return size;
    }
}
