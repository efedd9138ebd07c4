package dev.tidemark.internal.status;

import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.task.Counts;
import dev.tidemark.internal.task.Progress;
import dev.tidemark.internal.task.Reason;
import io.micrometer.core.instrument.Counter;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The meters of one task. They change at its commits, so what is aborted is never counted. */
final class TaskMeters implements AutoCloseable {
    /** The workers that believe they own it: two, for a moment, when one has not noticed its loss. */
    final Set<String> owners = new HashSet<>();

    private final MeterSet meters;
    private final Counter in;
    private final Counter out;
    private final Counter late;
    private final Map<Reason, Counter> deadLettered = new ConcurrentHashMap<>();
    private volatile @Nullable Progress progress;
    private volatile @Nullable CommittedStore store;
    private volatile double restored;

    TaskMeters(MeterSet meters, Stage stage, Supplier<Number> lag) {
        this.meters = meters;
        this.in = meters.counter("tidemark.records.in", "Records that the task has read");
        this.out = meters.counter("tidemark.records.out", "Records that the task has written to sinks");
        this.late = meters.counter("tidemark.records.late", "Records that came too late for a stateful step");
        for (Reason reason : Reason.values()) {
            deadLettered.put(
                    reason,
                    meters.counter(
                            "tidemark.records.dead.lettered",
                            "Records that could not be used",
                            "reason",
                            reason.label()));
        }
        meters.watermark("tidemark.watermark", "the task", () -> {
            Progress last = progress;
            return last == null ? Watermarks.START : last.watermark();
        });
        meters.gauge(
                "tidemark.idle", "1 while time goes on without the task", () -> reported(last -> last.idle() ? 1 : 0));
        meters.gauge(
                "tidemark.consumer.lag", "Offsets between the task's last commit and the end of its partition", lag);
        meters.gauge(
                "tidemark.restore.progress",
                "The share of the task's changelog that is restored; 1 while it runs",
                () -> restored);
        if (!stage.keyedSteps().isEmpty()) {
            meters.gauge(
                    "tidemark.windows.open",
                    "Windows that hold state",
                    () -> reported(last -> last.activity().openWindows()));
            meters.bytes("tidemark.state.size", "An estimate of the task's committed state", () -> {
                CommittedStore current = store;
                return current == null ? Double.NaN : (double) current.sizeInBytes();
            });
        }
    }

    private double reported(ToLongFunction<Progress> field) {
        Progress last = progress;
        return last == null ? Double.NaN : (double) field.applyAsLong(last);
    }

    void restoring(double share) {
        restored = share;
    }

    void running(CommittedStore current) {
        store = current;
        restored = 1;
    }

    void committed(Progress committed, Counts counts) {
        progress = committed;
        restored = 1;
        in.increment((double) counts.recordsIn);
        out.increment((double) counts.recordsOut);
        late.increment((double) counts.late);
        deadLettered.forEach((reason, counter) -> counter.increment((double) counts.deadLettered(reason)));
    }

    @Override
    public void close() {
        meters.close();
    }
}
