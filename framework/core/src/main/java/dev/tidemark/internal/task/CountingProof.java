package dev.tidemark.internal.task;

import dev.tidemark.internal.plan.Stage;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds out when a channel that is new, or back from idle, counts in the minimum of every downstream task. Until then
 * their watermarks may be above its own, and a partial result could arrive late.
 *
 * <p>The proof: note where the shuffle ends once the channel's return is committed, and wait until each task has
 * committed past that point while saying that it counts all its active channels.
 */
final class CountingProof {
    /** The first two views to arrive after a commit may have been requested before it. */
    private static final int VIEWS_UNTIL_FRESH = 3;

    private final Stage downstream;
    private boolean proven;
    private boolean announced;
    private int views;
    private List<ClusterView.Partition> ends = List.of();

    CountingProof(Stage downstream, boolean proven) {
        this.downstream = downstream;
        this.proven = proven;
    }

    boolean proven() {
        return proven;
    }

    void reset(boolean known) {
        proven = known;
        announced = false;
        views = 0;
        ends = List.of();
    }

    /** A commit has told every downstream task that the channel is active. */
    void announced() {
        announced = true;
    }

    void observe(ClusterView view) {
        if (proven || !announced || ++views < VIEWS_UNTIL_FRESH) {
            return;
        }
        List<ClusterView.Partition> tasks = view.of(downstream);
        if (ends.isEmpty()) {
            ends = tasks;
        }
        proven = !tasks.isEmpty()
                && IntStream.range(0, tasks.size())
                        .allMatch(p -> counts(tasks.get(p), ends.get(p).endOffset()));
    }

    private static boolean counts(ClusterView.Partition task, long end) {
        return task.progress() != null && task.progress().countsAllChannels() && task.committedOffset() >= end;
    }
}
