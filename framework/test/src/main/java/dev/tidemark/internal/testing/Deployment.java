package dev.tidemark.internal.testing;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.plan.Layout;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.store.Bundling;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.InstanceFeed;
import dev.tidemark.internal.task.Progress;
import dev.tidemark.internal.task.SharedPartials;
import dev.tidemark.internal.task.Task;
import dev.tidemark.internal.task.TaskEnvironment;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.internal.task.ThrottledLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** The tasks of one plan on a log. */
public final class Deployment {
    /** A view's effects show in the next view, so one round without change proves nothing. */
    private static final int QUIET_ROUNDS = 2;

    /** With three partitions, two combine their records together and one alone. */
    private static final int PARTITIONS_PER_WORKER = 2;

    private final Plan plan;
    private final MemoryLog log;
    private final LongSupplier clock;
    private final int budget;
    private final InstanceInputs instanceInputs;
    private final List<HostedTask> tasks = new ArrayList<>();

    /**
     * Deploys the plan, whose source topics must exist.
     *
     * @throws TidemarkException if the plan would misread the log's state
     */
    public Deployment(
            Plan plan,
            MemoryLog log,
            StoreBackend disk,
            LongSupplier clock,
            int budget,
            Bundling bundling,
            Consumer<String> printer) {
        this.plan = plan;
        this.log = log;
        this.clock = clock;
        this.budget = budget;
        Layout layout = TopicSetup.deploy(plan, log);
        this.instanceInputs = new InstanceInputs(new InstanceFeed(plan, layout, new ThrottledLog()), log);
        readInstanceInputs(Set.of());
        ThrottledLog warnings = new ThrottledLog();
        Map<Integer, TaskEnvironment> workers = new HashMap<>();
        for (Stage stage : plan.stages()) {
            for (int partition = 0; partition < layout.partitionsOf(stage); partition++) {
                TaskEnvironment environment = workers.computeIfAbsent(
                        partition / PARTITIONS_PER_WORKER,
                        worker -> new TaskEnvironment(
                                plan, layout, "test", printer, warnings, bundling, new SharedPartials()));
                tasks.add(new HostedTask(
                        new TaskId(stage.topic(), partition), environment, log, disk, clock, this::task));
            }
        }
    }

    public Plan plan() {
        return plan;
    }

    /** Sources first, and each stage after those that feed it. */
    public List<HostedTask> tasks() {
        return tasks;
    }

    HostedTask task(TaskId id) {
        return tasks.stream().filter(task -> task.id().equals(id)).findFirst().orElseThrow();
    }

    /** Brings global tables and published watermarks up to date, but for the {@code paused} partitions. */
    public void readInstanceInputs(Set<TaskId> paused) {
        instanceInputs.catchUp(paused, clock.getAsLong());
    }

    public ClusterView view() {
        Map<String, List<ClusterView.Partition>> topics = new HashMap<>();
        for (HostedTask task : tasks) {
            topics.computeIfAbsent(task.id().topic(), topic -> new ArrayList<>())
                    .add(log.describe(task.id()));
        }
        return new ClusterView(clock.getAsLong(), topics);
    }

    /** The committed watermark of the slowest task of a source topic or stateful step. */
    long watermarkOf(String name) {
        Map<String, Stage> stages = new TreeMap<>();
        for (Stage stage : plan.stages()) {
            stages.put(stage.name(), stage);
            stage.keyedSteps().forEach(step -> stages.put(step.name(), stage));
        }
        Stage stage = stages.get(name);
        if (stage == null) {
            throw new IllegalArgumentException(
                    "No stateful step or source is called '%s'. Use one of %s.".formatted(name, stages.keySet()));
        }
        return view().of(stage).stream()
                .mapToLong(ClusterView.Partition::watermark)
                .min()
                .orElseThrow();
    }

    /** Runs until nothing changes any more at this reading of the clock. The {@code paused} tasks get no new records. */
    public void settle(Set<TaskId> paused) {
        List<Object> before = List.of();
        int quiet = 0;
        while (true) {
            readInstanceInputs(paused);
            drain(tasks, paused);
            List<Object> after = progress();
            quiet = after.equals(before) ? quiet + 1 : 0;
            if (quiet == QUIET_ROUNDS) {
                return;
            }
            before = after;
            ClusterView view = view();
            tasks.stream().filter(HostedTask::ready).forEach(task -> task.observe(view));
        }
    }

    /** Leaves out shuffle offsets: leases are renewed for as long as a paused partition leaves its own in doubt. */
    private List<Object> progress() {
        List<Object> progress = new ArrayList<>();
        for (HostedTask task : tasks) {
            ClusterView.Partition seen = log.describe(task.id());
            Progress reported = seen.progress();
            if (reported != null) {
                progress.add(List.of(
                        reported.watermark(), reported.idle(), reported.awaitsLeases(), reported.countsAllChannels()));
            }
            progress.add(task.stage().isSource() ? seen.committedOffset() : 0);
        }
        return progress;
    }

    private void drain(List<HostedTask> chosen, Set<TaskId> paused) {
        boolean moved = true;
        while (moved) {
            moved = false;
            for (HostedTask task : chosen) {
                while (task.ready() && slice(task, paused.contains(task.id()))) {
                    moved = true;
                }
            }
        }
    }

    private boolean slice(HostedTask task, boolean paused) {
        if (!paused) {
            task.fetch(Integer.MAX_VALUE);
        }
        boolean worked = task.work(budget);
        if (!task.beginCommit(true)) {
            return worked;
        }
        task.confirmCommit();
        return true;
    }

    /**
     * Reads all input and ends time. A step ends after the stateful steps before it, whose last results it needs, but
     * before plain sources, whose ends would reach it one by one as steps of its watermark.
     */
    public void endTime() {
        settle(Set.of());
        readHeldBackInput();
        end(stage -> stage.isSource() && !stage.keyedSteps().isEmpty());
        plan.stages().stream().filter(stage -> !stage.isSource()).forEach(stage -> end(stage::equals));
        end(Stage::isSource);
        settle(Set.of());
    }

    /** Partitions that {@code max-drift} has paused go on once the slower ones have ended. */
    private void readHeldBackInput() {
        List<HostedTask> unread = unreadSources();
        while (!unread.isEmpty()) {
            List<HostedTask> waiting = unread;
            end(tasks.stream()
                    .filter(task -> task.stage().isSource() && !waiting.contains(task))
                    .toList());
            settle(Set.of());
            unread = unreadSources();
            if (unread.equals(waiting)) {
                throw waitsForCodec(unread.get(0));
            }
        }
    }

    private List<HostedTask> unreadSources() {
        return tasks.stream()
                .filter(task -> task.stage().isSource() && task.hasBacklog())
                .toList();
    }

    private void end(Predicate<Stage> stages) {
        end(tasks.stream().filter(task -> stages.test(task.stage())).toList());
    }

    private void end(List<HostedTask> chosen) {
        drain(chosen, Set.of());
        for (HostedTask task : chosen) {
            if (task.ready() && !task.task().ended()) {
                task.act(Task::endTime);
            }
        }
        drain(chosen, Set.of());
        for (HostedTask task : chosen) {
            if (!task.ready()) {
                throw waitsForCodec(task);
            }
        }
    }

    private static IllegalStateException waitsForCodec(HostedTask task) {
        return new IllegalStateException(
                "The input cannot end: %s waits to try a serde again. Let the serde recover, and advance the clock by a second."
                        .formatted(task.id()));
    }

    public void crash() {
        tasks.forEach(HostedTask::crash);
    }
}
