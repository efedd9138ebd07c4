package dev.tidemark.internal.status;

import dev.tidemark.internal.task.ClusterView;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** The last few views, and five minutes of samples. */
final class History {
    /** Views come much faster while a partition is paused. */
    private static final long MIN_SPACING_MILLIS = 900;

    private static final int MAX_SAMPLES = 300;
    private static final int MAX_VIEWS = 16;

    private final long patience;
    private final Deque<ClusterView> kept = new ArrayDeque<>();
    private final Deque<Status.Sample> samples = new ArrayDeque<>();
    private ClusterView latest = new ClusterView(0, Map.of());
    private ClusterView earlier = latest;
    private long sampledAt;

    record Views(ClusterView latest, ClusterView earlier) {}

    History(long patience) {
        this.patience = patience;
    }

    /** Returns whether a sample is due. No worker is to blame for an outage, so what came before one is dropped. */
    synchronized boolean add(ClusterView view, boolean afterOutage) {
        if (afterOutage || latest.topics().isEmpty() || view.takenAt() < latest.takenAt()) {
            kept.clear();
            earlier = view;
            sampledAt = 0;
        }
        latest = view;
        if (kept.isEmpty() || view.takenAt() - kept.getLast().takenAt() >= patience / MAX_VIEWS) {
            kept.add(view);
        }
        while (view.takenAt() - kept.getFirst().takenAt() >= patience) {
            earlier = kept.removeFirst();
        }
        boolean due = view.takenAt() - sampledAt >= MIN_SPACING_MILLIS;
        if (due) {
            sampledAt = view.takenAt();
        }
        return due;
    }

    synchronized void add(Status.Sample sample) {
        samples.add(sample);
        if (samples.size() > MAX_SAMPLES) {
            samples.removeFirst();
        }
    }

    synchronized Views views() {
        return new Views(latest, earlier);
    }

    synchronized List<Status.Sample> samples() {
        return List.copyOf(samples);
    }
}
