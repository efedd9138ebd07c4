package dev.tidemark.internal.kafka;

import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.Quarantine;
import dev.tidemark.internal.task.Task;
import dev.tidemark.internal.task.TaskId;
import java.time.Duration;
import java.util.Objects;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * A partition that the group has given to a worker.
 *
 * <pre>
 * waiting -> restoring -> running
 *    ^-----------+-----------+   (after a failure; the store is kept)
 * </pre>
 *
 * Its input is paused unless it is running.
 */
final class OwnedTask {
    private static final int MAX_STEP = 128;
    private static final int STEPS_PER_SLICE = 64;
    private static final long SLICE_NANOS = Duration.ofMillis(20).toNanos();

    final TaskId id;
    final Stage stage;
    final TopicPartition input;
    final TopicPartition changelog;
    final Quarantine quarantine = new Quarantine();

    @Nullable
    CommittedStore store;

    /** Set while restoring. */
    @Nullable
    Restore restore;

    /** Set while running. */
    @Nullable
    Task task;

    /** While waiting, the wall time before which it is not taken over. */
    long notBefore;

    boolean paused = true;

    @Nullable
    ClusterView observed;

    private int step = 1;

    /**
     * What was learned once the last owner's commits were settled.
     *
     * @param from where replaying the changelog starts
     * @param to where it ends
     * @param currentAt when the store last missed no deletion; a restore that is cut short does not make it younger
     */
    record Restore(long from, long to, long currentAt, ClusterView.Partition group, long earliestInput) {}

    OwnedTask(Stage stage, TopicPartition input) {
        this.id = new TaskId(input.topic(), input.partition());
        this.stage = stage;
        this.input = input;
        this.changelog = new TopicPartition(stage.changelog(), input.partition());
    }

    boolean waiting() {
        return restore == null && task == null;
    }

    Task running() {
        return Objects.requireNonNull(task);
    }

    CommittedStore store() {
        return Objects.requireNonNull(store);
    }

    /**
     * Does a slice of work, and returns whether there is more. The clock is read between small steps, so that slow
     * functions delay neither polls nor commits.
     */
    boolean work(long now) {
        long start = System.nanoTime();
        for (int steps = 0; steps < STEPS_PER_SLICE; steps++) {
            boolean full = running().work(now, step) >= step;
            if (System.nanoTime() - start > SLICE_NANOS) {
                step = Math.max(1, step / 4);
                return full;
            }
            if (!full) {
                return false;
            }
            step = Math.min(MAX_STEP, step * 2);
        }
        return true;
    }
}
