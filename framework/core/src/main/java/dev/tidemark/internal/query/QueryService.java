package dev.tidemark.internal.query;

import dev.tidemark.internal.kafka.EngineObserver;
import dev.tidemark.internal.plan.GlobalRows;
import dev.tidemark.internal.plan.Layout;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.task.Counts;
import dev.tidemark.internal.task.Progress;
import dev.tidemark.internal.task.Task;
import dev.tidemark.internal.task.TaskCommit;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.queries.QueryRoute;
import dev.tidemark.queries.StateUnavailableException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Answers the queries of one instance: from its own tasks where it can, else through the instance that owns the key. */
public final class QueryService implements StateSource, EngineObserver {
    private static final Duration POLL_PAUSE = Duration.ofMillis(5);

    private final Plan plan;
    private final Map<TaskId, LocalTask> tasks = new ConcurrentHashMap<>();
    private final Map<String, QueriedStep> steps = new HashMap<>();

    private volatile @Nullable ClusterFacts cluster;
    private volatile @Nullable Running running;
    private @Nullable QueryServer server;

    private record Running(Layout layout, ClusterFacts cluster, Forwarder others) {}

    public QueryService(Plan plan) {
        this.plan = plan;
        QueriedStep.allOf(plan).forEach(queried -> steps.put(queried.step().name(), queried));
    }

    @Override
    public int partitionsOf(Stage stage) {
        return running().layout().partitionsOf(stage);
    }

    @Override
    public long now() {
        return System.currentTimeMillis();
    }

    @Override
    public Excerpt ask(QueriedStep step, Question question) {
        Forwarder others = running().others();
        Excerpt local = askOwnTask(step, question);
        return local != null ? local : others.ask(step.taskOf(question), question);
    }

    /** Answers a question of another instance. It is never forwarded again. */
    private Excerpt answer(Question question) {
        QueriedStep step = steps.get(question.step());
        if (step == null || !question.application().equals(plan.settings().applicationId())) {
            throw new StateUnavailableException("The instance at that URL does not run this step.");
        }
        Excerpt excerpt = askOwnTask(step, question);
        if (excerpt == null) {
            throw Forwarder.notCurrent(step.taskOf(question));
        }
        return excerpt;
    }

    /**
     * Returns null unless the task runs here and Kafka confirms that its store is current. A worker cannot know that by
     * itself: it may have been frozen while another took over.
     */
    private @Nullable Excerpt askOwnTask(QueriedStep step, Question question) {
        TaskId id = step.taskOf(question);
        LocalTask task = tasks.get(id);
        if (task == null || !task.isRunning()) {
            return null;
        }
        ClusterFacts kafka = running().cluster();
        TopicPartition changelog = new TopicPartition(step.stage().changelog(), id.partition());
        long end = Objects.requireNonNull(kafka.endOffsets(List.of(changelog)).get(changelog));
        LocalTask.Reading reading;
        try {
            reading = task.read(store -> step.excerpt(question, store), ClusterFacts.PATIENCE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StateUnavailableException("The query was interrupted.");
        }
        if (reading == null) {
            return null;
        }
        // Every commit writes to the changelog. If only our own marker follows what we read, there was no later one.
        if (end <= reading.changelogOffset() + 1) {
            return reading.excerpt();
        }
        // What follows is a successor's commit, or what a fenced predecessor wrote in vain.
        Progress last = kafka.progressOf(id, true);
        return last != null && LocalTask.Owner.of(last).equals(reading.owner()) ? reading.excerpt() : null;
    }

    @Override
    public void awaitCurrent(GlobalRows<?, ?> table) {
        ClusterFacts kafka = running().cluster();
        Map<TopicPartition, Long> ends = kafka.endOffsets(kafka.partitionsOf(table.topic()));
        long deadline = System.nanoTime() + ClusterFacts.PATIENCE.toNanos();
        while (ends.entrySet().stream()
                .anyMatch(end -> table.position(end.getKey().partition()) < end.getValue())) {
            if (System.nanoTime() - deadline > 0) {
                throw new StateUnavailableException("Global table '%s' is behind its topic.".formatted(table.topic()));
            }
            LockSupport.parkNanos(POLL_PAUSE.toNanos());
        }
    }

    private Running running() {
        Running instance = running;
        if (instance == null) {
            throw new StateUnavailableException("This instance is not running.");
        }
        return instance;
    }

    @Override
    public AutoCloseable clientOpened(Object client) {
        if (client instanceof Admin admin) {
            cluster = new ClusterFacts(admin, plan.settings().applicationId());
        }
        return () -> {};
    }

    @Override
    public synchronized void deployed(Layout layout, List<String> workers) {
        QueryRoute route = plan.settings().queryRoute();
        server = route == null ? null : new QueryServer(route, this::answer);
        ClusterFacts kafka = Objects.requireNonNull(cluster);
        running = new Running(
                layout, kafka, new Forwarder(kafka, workers, route == null ? null : new QueryClient(route)));
    }

    @Override
    public void taskRunning(Task task, CommittedStore store) {
        local(task.id()).running();
    }

    @Override
    public void committing(List<TaskId> ids) {
        ids.forEach(id -> local(id).committing());
    }

    @Override
    public void taskCommitted(Task task, TaskCommit commit, Counts counts) {
        local(task.id()).committed(task.store(), commit.progress());
    }

    @Override
    public void taskWaiting(String worker, TaskId task) {
        local(task).released(worker);
    }

    @Override
    public void taskClosed(String worker, TaskId task) {
        local(task).released(worker);
    }

    private LocalTask local(TaskId id) {
        return tasks.computeIfAbsent(id, unused -> new LocalTask());
    }

    @Override
    public synchronized void stopped(@Nullable Throwable failure) {
        running = null;
        if (server != null) {
            server.close();
        }
    }
}
