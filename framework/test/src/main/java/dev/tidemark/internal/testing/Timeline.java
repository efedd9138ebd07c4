package dev.tidemark.internal.testing;

import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.codecs.TypeRef;
import dev.tidemark.internal.codec.Json;
import dev.tidemark.internal.dsl.JobBuilder;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Planner;
import dev.tidemark.internal.plan.PublishedTime;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.plan.WatermarkEntry;
import dev.tidemark.internal.query.Queries;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.InputRecord;
import dev.tidemark.internal.task.OutputRecord;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.queries.StateQueries;
import dev.tidemark.queries.StateUnavailableException;
import dev.tidemark.test.TestInput;
import dev.tidemark.test.TestOutput;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.time.TimeSettings;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Runs an application to rest after each move of a test. */
final class Timeline implements TestPipeline {
    private static final int SHUFFLE_PARTITIONS = 3;
    private static final String PRINTED = "standard output";

    private final MemoryLog log = new MemoryLog();
    private final EngineOptions options;
    private final StoreBackend disk;
    private final int defaultPartitions;
    private final Map<String, Integer> taken = new HashMap<>();
    private final Set<TaskId> paused = new HashSet<>();
    private final Set<TaskId> declaredIdle = new LinkedHashSet<>();
    private List<Pipeline> pipelines;
    private TidemarkSettings settings;
    private @Nullable Deployment deployment;
    private long now;
    private boolean running;
    private boolean batching;
    private boolean ended;
    private boolean closed;

    Timeline(TimelineBuilder start) {
        this.options = start.options;
        this.disk = options.disk().get();
        this.defaultPartitions = start.defaultPartitions;
        this.pipelines = start.pipelines;
        this.settings = start.settings;
        this.now = start.clock;
        start.partitions.forEach(log::grow);
        start.appendTimeTopics.forEach(log::useAppendTime);
        log.grow(PRINTED, 1);
    }

    @Override
    public TestInput<Object> input(String topic) {
        return input(topic, Json.serializer());
    }

    @Override
    public <T> TestInput<T> input(String topic, Serializer<T> serializer) {
        return new PartitionInput<>(this, sourcePartition(topic, 0), serializer);
    }

    TaskId sourcePartition(String topic, int partition) {
        checkSource(topic);
        if (partition < 0 || partition >= log.partitions(topic)) {
            throw new IllegalArgumentException(
                    "Topic '%s' has no partition %d: it has %d. Set the count with partitions(...) on the builder."
                            .formatted(topic, partition, log.partitions(topic)));
        }
        return new TaskId(topic, partition);
    }

    void checkSource(String topic) {
        if (!plan().inputTopics().contains(topic)) {
            throw new IllegalArgumentException(
                    "No source reads '%s'. Use one of %s.".formatted(topic, plan().inputTopics()));
        }
    }

    @Override
    public <T> TestOutput<T> output(String topic, Class<T> type) {
        return output(topic, Json.<T>deserializer(type));
    }

    @Override
    public <T> TestOutput<T> output(String topic, TypeRef<T> type) {
        return output(topic, Json.<T>deserializer(type.type()));
    }

    @Override
    public <T> TestOutput<T> output(String topic, Deserializer<T> deserializer) {
        if (log.partitions(topic) == 0) {
            throw new IllegalArgumentException(
                    "No sink writes '%s'. Use one of %s.".formatted(topic, plan().sinkTopics()));
        }
        return new TopicOutput<>(topic, () -> takeNew(topic), deserializer);
    }

    private List<InputRecord> takeNew(String topic) {
        List<InputRecord> all = log.committed(topic);
        Integer from = taken.put(topic, all.size());
        return List.copyOf(all.subList(from == null ? 0 : from, all.size()));
    }

    @Override
    public <T> TestOutput<T> late(Class<T> type) {
        return output(plan().lateTopic(), type);
    }

    @Override
    public TestOutput<byte[]> deadLetters() {
        return output(plan().deadLetterTopic(), byte[].class);
    }

    @Override
    public TestOutput<String> printed() {
        return output(PRINTED, String.class);
    }

    @Override
    public long watermark(String name) {
        Map<String, Stage> stages = new TreeMap<>();
        for (Stage stage : plan().stages()) {
            stages.put(stage.name(), stage);
            stage.keyedSteps().forEach(step -> stages.put(step.name(), stage));
        }
        Stage stage = stages.get(name);
        if (stage == null) {
            throw new IllegalArgumentException(
                    "No stateful step or source is called '%s'. Use one of %s.".formatted(name, stages.keySet()));
        }
        return deployment().view().of(stage).stream()
                .mapToLong(ClusterView.Partition::watermark)
                .min()
                .orElseThrow();
    }

    @Nullable
    PublishedTime upstreamOf(String topic) {
        return plan().upstreamOf(topic);
    }

    @Override
    public void upstreamWatermark(String topic, long watermark) {
        PublishedTime upstream = upstreamOf(topic);
        if (upstream == null) {
            throw new IllegalArgumentException(
                    "No source reads '%s' with timeFrom(...) in event time.".formatted(topic));
        }
        WatermarkEntry entry = new WatermarkEntry(
                topic, upstream.application(), "test", 0, watermark, false, Map.of("test", 1), "", List.of());
        send(new TaskId(upstream.topic(), 0), InstanceInputs.recordOf(entry, log, now));
    }

    @Override
    public StateQueries queries() {
        return new Queries(plan(), new TimelineState(this::runningDeployment, log, this::now));
    }

    private Deployment runningDeployment() {
        if (!running) {
            throw new StateUnavailableException("The application is not running.");
        }
        return deployment();
    }

    @Override
    public long now() {
        return now;
    }

    @Override
    public void advanceClock(Duration duration) {
        advanceClockTo(Math.addExact(now, duration.toMillis()));
    }

    @Override
    public void advanceClockTo(long time) {
        if (time < now) {
            throw new IllegalArgumentException("The clock is at %d and cannot go back to %d.".formatted(now, time));
        }
        now = time;
        if (running && !ended) {
            declaredIdle.removeIf(id -> deployment().task(id).hasBacklog());
            declaredIdle.forEach(this::leaseIdle);
        }
        settle();
    }

    void send(TaskId partition, OutputRecord record) {
        if (ended || closed) {
            throw new IllegalStateException("Nothing can be sent after endOfInput() or close().");
        }
        declaredIdle.remove(partition);
        log.append(record, now);
        settle();
    }

    void idle(TaskId partition) {
        checkRunning();
        if (!plan().sourceTopics().contains(partition.topic())) {
            throw new IllegalStateException(
                    "A global table has no time, so '%s' cannot be idle.".formatted(partition.topic()));
        }
        if (deployment().task(partition).hasBacklog()) {
            throw new IllegalStateException(
                    "Partition %s has unread records, so it cannot be idle.".formatted(partition));
        }
        if (!ended) {
            declaredIdle.add(partition);
            leaseIdle(partition);
            settle();
        }
    }

    private void leaseIdle(TaskId partition) {
        deployment().task(partition).task().declareIdle(now);
    }

    void pause(TaskId partition) {
        paused.add(partition);
    }

    void resume(TaskId partition) {
        paused.remove(partition);
        settle();
    }

    @Override
    public void inOneBatch(Runnable sends) {
        boolean outer = batching;
        batching = true;
        try {
            sends.run();
        } finally {
            batching = outer;
        }
        settle();
    }

    @Override
    public void addPartitions(String topic, int total) {
        checkSource(topic);
        if (total <= log.partitions(topic)) {
            throw new IllegalArgumentException("Topic '%s' has %d partitions already. Give the new total."
                    .formatted(topic, log.partitions(topic)));
        }
        log.grow(topic, TimelineBuilder.partitionCount(total));
        if (running) {
            crashAndRestart();
        }
    }

    @Override
    public void endOfInput() {
        checkRunning();
        paused.clear();
        run(Deployment::endTime);
        ended = true;
    }

    private void settle() {
        if (running && !batching) {
            run(tasks -> tasks.settle(paused));
        }
    }

    private void run(Consumer<Deployment> action) {
        try {
            action.accept(deployment());
        } catch (RuntimeException | Error e) {
            crash();
            throw e;
        }
    }

    @Override
    public void crash() {
        running = false;
        if (deployment != null) {
            deployment.crash();
        }
    }

    @Override
    public void restart() {
        if (running) {
            throw new IllegalStateException("The application is running. Call crash() first.");
        }
        deploy(pipelines, settings);
    }

    @Override
    public void crashAndRestartWithoutDisk() {
        crash();
        deployment().tasks().forEach(HostedTask::loseDisk);
        restart();
    }

    @Override
    public void restartWith(Pipeline... others) {
        deploy(List.of(others), settings);
    }

    @Override
    public void restartWithSettings(Consumer<TidemarkSettings.Builder> change) {
        TidemarkSettings.Builder builder = settings.toBuilder();
        change.accept(builder);
        deploy(pipelines, builder.build());
    }

    private void deploy(List<Pipeline> newPipelines, TidemarkSettings newSettings) {
        if (closed) {
            throw new IllegalStateException("The test pipeline is closed.");
        }
        crash();
        Plan plan = Planner.plan(JobBuilder.declare(newPipelines), withTestDefaults(newSettings), options.fastPaths());
        plan.inputTopics().stream()
                .filter(topic -> log.partitions(topic) == 0)
                .forEach(topic -> log.grow(topic, defaultPartitions));
        deployment = new Deployment(plan, log, disk, this::now, options.budget(), this::print);
        declaredIdle.removeIf(id -> !plan.sourceTopics().contains(id.topic()));
        pipelines = newPipelines;
        settings = newSettings;
        running = true;
        settle();
    }

    private static TidemarkSettings withTestDefaults(TidemarkSettings given) {
        return given.toBuilder()
                .bounded(false)
                .shufflePartitions(given.shufflePartitions() > 0 ? given.shufflePartitions() : SHUFFLE_PARTITIONS)
                .time(given.time().orElse(TimeSettings.defaults().withMaxFutureSkew(Duration.ZERO)))
                .build();
    }

    private void print(String line) {
        log.append(new OutputRecord(PRINTED, 0, null, null, line.getBytes(StandardCharsets.UTF_8), null), now);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            crash();
            disk.close();
        }
    }

    private void checkRunning() {
        if (!running) {
            throw new IllegalStateException("The application is not running. Call restart() first.");
        }
    }

    private Deployment deployment() {
        return Objects.requireNonNull(deployment);
    }

    private Plan plan() {
        return deployment().plan();
    }
}
