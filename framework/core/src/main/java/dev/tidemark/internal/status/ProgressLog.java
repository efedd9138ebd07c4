package dev.tidemark.internal.status;

import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.task.ClusterView;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Says every few seconds how far a restore or a bounded run has come, and how long the rest should take. */
final class ProgressLog {
    private static final long INTERVAL_MILLIS = 5000;

    private final Plan plan;
    private final Logger log;
    private final AtomicLong finishedOffsets = new AtomicLong();
    private final Pace restore = new Pace();
    private final Pace run = new Pace();
    private @Nullable ClusterView first;

    /** Times one piece of work from when it is first seen. */
    private static final class Pace {
        private long since = -1;
        private long doneThen;

        /** Null until a report is due; then the estimate, or an empty text if nothing has moved. */
        @Nullable
        String estimate(long done, long left, long now) {
            if (since >= 0 && left > 0 && now - since < INTERVAL_MILLIS) {
                return null;
            }
            String estimate = null;
            if (since >= 0 && left > 0) {
                estimate = done <= doneThen
                        ? ""
                        : ", about " + Words.duration((long) ((double) left / (done - doneThen) * (now - since)))
                                + " at this rate";
            }
            since = left > 0 ? now : -1;
            doneThen = done;
            return estimate;
        }
    }

    ProgressLog(Plan plan, Logger log) {
        this.plan = plan;
        this.log = log;
    }

    static String describe(Collection<WorkerWatch.Restore> restores) {
        long left = left(restores);
        String tasks = restores.size() + (restores.size() == 1 ? " task" : " tasks");
        return left == 0
                ? "Taking over " + tasks
                : "Restoring %s: %s changelog records to go".formatted(tasks, Words.count(left));
    }

    private static long left(Collection<WorkerWatch.Restore> restores) {
        return restores.stream().mapToLong(task -> task.total() - task.done()).sum();
    }

    /** Keeps a finished task's share in the pace of the others. Any thread may call it. */
    void restored(WorkerWatch.@Nullable Restore finished) {
        finishedOffsets.addAndGet(finished == null ? 0 : finished.total());
    }

    void update(Evidence evidence, Collection<WorkerWatch.Restore> restores, long now) {
        long restored = finishedOffsets.get()
                + restores.stream().mapToLong(WorkerWatch.Restore::done).sum();
        String estimate = restore.estimate(restored, left(restores), now);
        if (estimate != null) {
            log.info("{}{}.", describe(restores), estimate);
        }
        if (plan.settings().bounded()) {
            boundedRun(evidence.view(), now);
        }
    }

    private void boundedRun(ClusterView view, long now) {
        ClusterView start = Objects.requireNonNullElse(first, view);
        first = start;
        long done = 0;
        long total = 0;
        for (Stage source : plan.stages().stream().filter(Stage::isSource).toList()) {
            for (int partition = 0; partition < start.of(source).size(); partition++) {
                long end = start.of(source).get(partition).endOffset();
                total += end;
                done += Math.max(0, Math.min(end, view.of(source).get(partition).committedOffset()));
            }
        }
        String estimate = run.estimate(done, total - done, now);
        if (estimate != null) {
            log.info(
                    "Bounded run at {} %: {} records to go{}.",
                    (int) (100.0 * done / total), Words.count(total - done), estimate);
        }
    }
}
