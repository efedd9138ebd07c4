package dev.tidemark.internal.status;

import dev.tidemark.internal.kafka.EngineObserver;
import dev.tidemark.internal.plan.Layout;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.Counts;
import dev.tidemark.internal.task.Task;
import dev.tidemark.internal.task.TaskCommit;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.time.TimeCharacteristic;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.kafka.KafkaClientMetrics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.AdminClient;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.jspecify.annotations.Nullable;

/** Publishes an instance to Micrometer. Tags only come from the plan and from fixed lists, never from records. */
public final class EngineMeters implements EngineObserver {
    private final Plan plan;
    private final MeterRegistry registry;
    private final StatusTracker status;
    private final Tags tags;
    private final List<MeterSet> lasting = new CopyOnWriteArrayList<>();
    private final Map<TaskId, TaskMeters> tasks = new ConcurrentHashMap<>();
    private final Map<Stage, DisorderMeters> disorder = new ConcurrentHashMap<>();
    private final Map<String, WorkerMeters> workers = new ConcurrentHashMap<>();
    private volatile ClusterView view = new ClusterView(0, Map.of());

    private record WorkerMeters(Timer commits, Counter aborts) {}

    public EngineMeters(Plan plan, MeterRegistry registry, StatusTracker status) {
        this.plan = plan;
        this.registry = registry;
        this.status = status;
        this.tags = Tags.of("application.id", plan.settings().applicationId());
    }

    @Override
    public void deployed(Layout layout, List<String> names) {
        MeterSet instance = untilStopped(tags);
        for (Cause cause : Cause.values()) {
            if (cause != Cause.IDLE && cause != Cause.PAUSED && cause != Cause.STOPPED) {
                instance.gauge(
                        "tidemark.cause",
                        "1 for the cause that the explanation names",
                        () -> status.cause() == cause ? 1 : 0,
                        "cause",
                        cause.label());
            }
        }
        for (int thread = 0; thread < names.size(); thread++) {
            MeterSet meters = untilStopped(tags.and("thread", String.valueOf(thread)));
            workers.put(
                    names.get(thread),
                    new WorkerMeters(
                            meters.timer(
                                    "tidemark.commits", "Transactions, from their start until Kafka confirms them"),
                            meters.counter("tidemark.aborts", "Times that a worker went back to its last commit")));
        }
        for (Stage stage : plan.stages()) {
            MeterSet meters = untilStopped(tagsOf(stage));
            meters.watermark(
                    "tidemark.stage.watermark",
                    "the stage, over all instances",
                    () -> StatusReport.watermarkOf(stage, view));
            if (stage.isSource() && plan.characteristic() == TimeCharacteristic.EVENT) {
                disorder.put(stage, new DisorderMeters(meters));
                meters.millis(
                        "tidemark.disorder.suggested",
                        "The out-of-orderness that would have kept 99.9 % of records",
                        () -> {
                            Long bound = StatusReport.suggestedBound(stage, view);
                            return bound == null ? Double.NaN : bound.doubleValue();
                        });
            }
        }
    }

    private MeterSet untilStopped(Tags shared) {
        MeterSet meters = new MeterSet(registry, shared);
        lasting.add(meters);
        return meters;
    }

    /** A step may have the name of a source's topic, so the stage's name alone is not unique. */
    private Tags tagsOf(Stage stage) {
        return tags.and("stage", stage.name(), "topic", stage.topic());
    }

    @Override
    public AutoCloseable clientOpened(Object client) {
        KafkaClientMetrics metrics;
        if (client instanceof Consumer<?, ?> consumer) {
            metrics = new KafkaClientMetrics(consumer);
        } else if (client instanceof Producer<?, ?> producer) {
            metrics = new KafkaClientMetrics(producer);
        } else if (client instanceof AdminClient admin) {
            metrics = new KafkaClientMetrics(admin);
        } else {
            return () -> {};
        }
        metrics.bindTo(registry);
        return metrics;
    }

    @Override
    public synchronized void taskWaiting(String worker, TaskId task) {
        TaskMeters meters = tasks.computeIfAbsent(task, this::register);
        meters.owners.add(worker);
        meters.restoring(0);
    }

    private TaskMeters register(TaskId task) {
        Stage stage = plan.stageOf(task.topic());
        MeterSet meters = new MeterSet(registry, tagsOf(stage).and("partition", String.valueOf(task.partition())));
        return new TaskMeters(meters, stage, () -> {
            List<ClusterView.Partition> partitions = view.of(stage);
            ClusterView.Partition seen = task.partition() < partitions.size() ? partitions.get(task.partition()) : null;
            return seen == null || seen.committedOffset() < 0
                    ? Double.NaN
                    : (double) Math.max(0, seen.endOffset() - seen.committedOffset());
        });
    }

    @Override
    public void taskRestoring(TaskId task, long done, long total) {
        metersOf(task).ifPresent(meters -> meters.restoring(new WorkerWatch.Restore(done, total).share()));
    }

    @Override
    public void taskRunning(Task task, CommittedStore store) {
        metersOf(task.id()).ifPresent(meters -> meters.running(store));
    }

    @Override
    public void taskCommitted(Task task, TaskCommit commit, Counts counts) {
        metersOf(task.id()).ifPresent(meters -> meters.committed(commit.progress(), counts));
        DisorderMeters histogram = disorder.get(task.stage());
        if (histogram != null) {
            histogram.add(counts.disorder);
        }
    }

    private Optional<TaskMeters> metersOf(TaskId task) {
        return Optional.ofNullable(tasks.get(task));
    }

    @Override
    public synchronized void taskClosed(String worker, TaskId task) {
        TaskMeters meters = tasks.get(task);
        if (meters != null && meters.owners.remove(worker) && meters.owners.isEmpty()) {
            tasks.remove(task);
            meters.close();
        }
    }

    @Override
    public void transactionCommitted(String worker, long nanos) {
        Objects.requireNonNull(workers.get(worker)).commits().record(Duration.ofNanos(nanos));
    }

    @Override
    public void transactionAborted(String worker, RuntimeException cause) {
        Objects.requireNonNull(workers.get(worker)).aborts().increment();
    }

    @Override
    public void viewTaken(ClusterView taken) {
        view = taken;
    }

    @Override
    public synchronized void stopped(@Nullable Throwable failure) {
        tasks.values().forEach(TaskMeters::close);
        tasks.clear();
        lasting.forEach(MeterSet::close);
    }
}
