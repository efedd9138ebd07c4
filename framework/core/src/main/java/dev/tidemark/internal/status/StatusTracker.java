package dev.tidemark.internal.status;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.kafka.EngineObserver;
import dev.tidemark.internal.plan.Layout;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.Task;
import dev.tidemark.internal.task.TaskId;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gathers what the engine reports, answers for the instance's status and health, and has changes logged. */
public final class StatusTracker implements EngineObserver, StatusSource {
    private static final Logger LOG = LoggerFactory.getLogger(StatusTracker.class);
    private static final long DEFAULT_STUCK_MILLIS = 60_000;
    /** Views come every second, and a request takes longer than this to fail. */
    private static final long OUTAGE_MILLIS = 6000;
    /** A worker that waits this long for Kafka does no work, even if the monitor's requests are answered. */
    private static final long BLOCKED_MILLIS = 10_000;

    private final Plan plan;
    private final String application;
    private final long stuckLimit;
    private final Map<Thread, WorkerWatch> workers = new ConcurrentHashMap<>();
    private final History history;
    private final StallLog stalls = new StallLog(LOG);
    private final ProgressLog progress;
    private volatile List<String> workerNames = List.of();
    private volatile @Nullable GroupWatch group;
    private volatile long answeredAt;
    private volatile boolean viewFailed;
    private volatile boolean joined;
    private volatile @Nullable InstanceHealth stopped;
    private volatile Cause cause = Cause.STARTING;

    public StatusTracker(Plan plan) {
        this.plan = plan;
        this.application = plan.settings().applicationId();
        this.stuckLimit = stuckLimit(plan.settings());
        this.history = new History(Evidence.patience(plan));
        this.progress = new ProgressLog(plan, LOG);
    }

    /** Whoever allows a slow function more time between polls does not want it taken for stuck. */
    private static long stuckLimit(TidemarkSettings settings) {
        String name = ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG;
        String configured = String.valueOf(settings.consumerProperties()
                        .getOrDefault(name, settings.kafkaProperties().get(name)))
                .strip();
        return configured.matches("\\d{1,18}") ? Long.parseLong(configured) : DEFAULT_STUCK_MILLIS;
    }

    @Override
    public InstanceHealth health() {
        InstanceHealth end = stopped;
        if (end != null) {
            return end;
        }
        long now = System.currentTimeMillis();
        for (WorkerWatch worker : workers.values()) {
            StackTraceElement place = worker.stuckAt(now, stuckLimit);
            if (place != null) {
                return InstanceHealth.notAlive("Worker %s has been stuck for %s, at %s"
                        .formatted(worker.name, Words.duration(worker.silentFor(now)), place));
            }
        }
        if (unreachable(now)) {
            return InstanceHealth.notReady("Kafka does not answer");
        } else if (!allMembers()) {
            return InstanceHealth.notReady("Joining the group");
        } else if (workers.values().stream().anyMatch(worker -> worker.silentFor(now) > BLOCKED_MILLIS)) {
            return InstanceHealth.notReady("A worker is held up by Kafka or by a slow step");
        }
        Collection<WorkerWatch.Restore> restores = restores().values();
        return restores.isEmpty()
                ? new InstanceHealth(true, true, "Running")
                : InstanceHealth.notReady(ProgressLog.describe(restores));
    }

    @Override
    public Status status() {
        StatusReport report = new StatusReport(evidence());
        String instance = workerNames.isEmpty() ? "" : Words.instanceOf(workerNames.get(0));
        return report.status(instance, health(), explanation(report), history.samples());
    }

    /** The cause as of the last second. */
    Cause cause() {
        return unreachable(System.currentTimeMillis()) ? Cause.KAFKA_UNREACHABLE : cause;
    }

    private Explanation explanation(StatusReport report) {
        InstanceHealth end = stopped;
        long now = System.currentTimeMillis();
        if (end != null) {
            return Explanation.plain(
                    Cause.STOPPED, application + " has stopped on this instance", end.alive() ? "" : end.detail());
        } else if (unreachable(now)) {
            String sentence =
                    "%s waits for Kafka: no answer for %s".formatted(application, Words.duration(now - answeredAt));
            return Explanation.plain(
                    Cause.KAFKA_UNREACHABLE, sentence, "Work goes on from the last commit once the brokers are back.");
        }
        return joined
                ? report.explanation()
                : Explanation.plain(
                        Cause.STARTING, application + " is starting: this instance is joining the group", "");
    }

    private Evidence evidence() {
        long now = System.currentTimeMillis();
        History.Views views = history.views();
        Map<TaskId, Double> restoring = new HashMap<>();
        restores().forEach((task, restore) -> restoring.put(task, restore.share()));
        Set<String> live = new HashSet<>();
        Map<TaskId, String> owned = new HashMap<>();
        for (WorkerWatch worker : workers.values()) {
            if (worker.member()) {
                worker.owned.forEach(task -> owned.put(task, worker.name));
                if (worker.beatsAt(now)) {
                    live.add(worker.name);
                }
            }
        }
        // A worker that is held up may have lost its tasks without knowing.
        owned.keySet().removeIf(task -> !live.contains(owned.get(task)) && !restoring.containsKey(task));
        GroupWatch watch = group;
        Membership members = watch == null ? null : watch.latest();
        return new Evidence(
                plan, views.latest(), views.earlier(), members == null ? null : members.with(owned), live, restoring);
    }

    private Map<TaskId, WorkerWatch.Restore> restores() {
        Map<TaskId, WorkerWatch.Restore> all = new HashMap<>();
        workers.values().forEach(worker -> all.putAll(worker.restoring));
        return all;
    }

    private boolean allMembers() {
        return workers.values().stream().filter(WorkerWatch::member).count()
                == plan.settings().threads();
    }

    private boolean unreachable(long now) {
        return answeredAt > 0 && (viewFailed || now - answeredAt > OUTAGE_MILLIS);
    }

    @Override
    public void deployed(Layout layout, List<String> names) {
        workerNames = names;
    }

    @Override
    public AutoCloseable clientOpened(Object client) {
        if (client instanceof Admin admin && group == null) {
            group = new GroupWatch(admin, application);
        }
        return () -> {};
    }

    @Override
    public void workerAlive(String worker, boolean member, long now) {
        workers.computeIfAbsent(Thread.currentThread(), thread -> new WorkerWatch(worker, thread))
                .beat(member, now);
        if (member && !joined) {
            joined = true;
        }
    }

    @Override
    public void taskWaiting(String worker, TaskId task) {
        caller().owned.add(task);
        taskRestoring(task, 0, 0);
    }

    @Override
    public void taskRestoring(TaskId task, long done, long total) {
        caller().restoring.put(task, new WorkerWatch.Restore(done, total));
    }

    @Override
    public void taskRunning(Task task, CommittedStore store) {
        progress.restored(caller().restoring.remove(task.id()));
    }

    @Override
    public void taskClosed(String worker, TaskId task) {
        caller().owned.remove(task);
        caller().restoring.remove(task);
    }

    /** Kept by thread, since a worker may give a task up only after another one has been given it. */
    private WorkerWatch caller() {
        Thread thread = Thread.currentThread();
        return workers.computeIfAbsent(thread, unseen -> new WorkerWatch(thread.getName(), thread));
    }

    @Override
    public void viewTaken(ClusterView view) {
        long now = System.currentTimeMillis();
        boolean afterOutage = unreachable(now);
        answeredAt = now;
        viewFailed = false;
        if (!history.add(view, afterOutage)) {
            return;
        }
        GroupWatch watch = group;
        if (watch != null) {
            watch.refresh(now);
        }
        Evidence evidence = evidence();
        StatusReport report = new StatusReport(evidence);
        Explanation explanation = explanation(report);
        cause = explanation.cause();
        history.add(report.sample());
        stalls.update(explanation, now);
        stalls.update(health());
        progress.update(evidence, restores().values(), now);
    }

    @Override
    public void viewFailed(RuntimeException failure) {
        viewFailed = true;
    }

    @Override
    public void stopped(@Nullable Throwable failure) {
        stopped = failure == null
                ? InstanceHealth.notReady("Stopped")
                : InstanceHealth.notAlive(String.valueOf(failure.getMessage()));
    }
}
