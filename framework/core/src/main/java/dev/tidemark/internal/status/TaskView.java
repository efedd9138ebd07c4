package dev.tidemark.internal.status;

import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.task.Activity;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.Progress;
import dev.tidemark.internal.task.TaskId;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One task in both views of the {@link Evidence}; {@code before} is null for a partition that is new. */
record TaskView(Stage stage, int partition, ClusterView.Partition now, ClusterView.@Nullable Partition before) {
    TaskId id() {
        return new TaskId(stage.topic(), partition);
    }

    /** A shuffle's topic has a long name that the user never wrote, so its tasks go by their step. */
    String name() {
        return stage.isSource() ? id().toString() : "partition " + partition + " of " + stage.name();
    }

    long watermark() {
        return now.watermark();
    }

    @Nullable
    Activity activity() {
        return activityOf(now);
    }

    /** The worker that committed it last. */
    @Nullable
    String owner() {
        Progress progress = now.progress();
        return progress == null ? null : progress.owner();
    }

    /** In offsets; 0 before the first commit, when it is not known. */
    long lag() {
        return now.committedOffset() < 0 ? 0 : Math.max(0, now.endOffset() - now.committedOffset());
    }

    /** Whether it has yet to get past offsets that the earlier view saw. */
    boolean behindEarlierEnd() {
        return before != null && now.committedOffset() < before.endOffset();
    }

    boolean committedMeanwhile() {
        return before == null || !Objects.equals(now.progress(), before.progress());
    }

    long offsetsRead() {
        return before == null || before.committedOffset() < 0 ? 0 : now.committedOffset() - before.committedOffset();
    }

    long offsetsWritten() {
        return before == null ? 0 : now.endOffset() - before.endOffset();
    }

    long value(ToLongFunction<Activity> field, long otherwise) {
        Activity activity = activity();
        return activity == null ? otherwise : field.applyAsLong(activity);
    }

    /** How much a count has grown between the views. Counts start anew with each takeover. */
    long increase(ToLongFunction<Activity> count) {
        Activity current = activity();
        Activity previous = before == null ? null : activityOf(before);
        boolean continued = current != null && previous != null && previous.openedAt() == current.openedAt();
        return value(count, 0) - (continued && previous != null ? count.applyAsLong(previous) : 0);
    }

    private static @Nullable Activity activityOf(ClusterView.Partition task) {
        Progress progress = task.progress();
        return progress == null ? null : progress.activity();
    }
}
