package dev.tidemark.internal.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkException;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.CorruptDataException;
import dev.tidemark.internal.codec.Json;
import dev.tidemark.internal.dsl.JobBuilder;
import dev.tidemark.internal.plan.Layout;
import dev.tidemark.internal.plan.Manifest;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Planner;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.store.Bundling;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.store.HeapStore;
import dev.tidemark.internal.store.StateKeys;
import dev.tidemark.windows.Aggregates;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

/** Damaged frames, checkpoints, changelogs, manifests and offset metadata are read, or refused with a clear error. */
class StoredFormatsFuzzTest {
    private static final int ROUNDS = 3000;
    private static final long MAX_ALLOCATION = 32 << 20;
    private static final byte[] HUGE_COUNT = {-1, -1, -1, -1, 7};
    private static final ChangelogMark MARK = new ChangelogMark("id", 0, 0);
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    record Click(String user, long at) {}

    private final Random random = new Random(1);
    private final Plan plan = Planner.plan(
            JobBuilder.declare(List.<Pipeline>of(job -> job.source("clicks", Click.class)
                    .timestamps(Click::at)
                    .keyBy(Click::user)
                    .timeWindow(Duration.ofMinutes(1))
                    .aggregate(Aggregates.count())
                    .to("counts"))),
            TidemarkSettings.builder("app").build(),
            true);
    private final Stage source = plan.stages().get(0);
    private final Stage window = plan.stages().get(1);
    private final Map<String, Integer> partitions = Map.of(source.topic(), 1, window.topic(), 1);
    private final Manifest manifest = Manifest.EMPTY.deploy(plan, partitions);
    private final TaskEnvironment environment = new TaskEnvironment(
            plan,
            new Layout(partitions, Map.of(source.topic(), "id", window.topic(), "id"), manifest),
            "owner",
            line -> {},
            new ThrottledLog());
    private final TaskCommit ofSource = commitOfSource();
    private final byte[] frame = ofSource.outputs().get(0).value();
    private final TaskCommit ofWindow = read(window, List.of(), frame);

    /** Its frame has partials, plain and traced records, watermarks and an idle mark. */
    private TaskCommit commitOfSource() {
        Task task = open(source, List.of());
        long[] times = {5_000, 200_000, 6_000, 7_000, 201_000};
        for (int i = 0; i < times.length; i++) {
            Headers headers =
                    i == 2 ? new RecordHeaders().add("traceparent", "00-ab".getBytes(UTF_8)) : new RecordHeaders();
            task.offer(new InputRecord(i, 0, false, null, Json.bytes(new Click("user" + i, times[i])), headers));
        }
        task.work(0, 100);
        task.declareIdle(0);
        return task.prepareCommit(true);
    }

    private Task open(Stage stage, List<Change> changelog) {
        HeapStore store = new HeapStore();
        changelog.forEach(change -> StateKeys.check(change.key()));
        store.apply(changelog, MARK);
        Checkpoint checkpoint = Checkpoint.in(store);
        TaskId id = new TaskId(stage.topic(), 0);
        long start = StartingPoint.of(id, "id", checkpoint, new ClusterView.Partition(-1, 10, null), 0);
        return new Task(environment, id, store, new Quarantine(), start, 0);
    }

    private TaskCommit read(Stage stage, List<Change> changelog, byte[] value) {
        Task task = open(stage, changelog);
        task.offer(new InputRecord(task.position(), 0, false, null, value, new RecordHeaders()));
        task.work(0, 1000);
        return task.prepareCommit(true);
    }

    @Test
    void frames() {
        fuzz(frame, damaged -> read(window, List.of(), damaged));
    }

    @Test
    void checkpointsOfASource() {
        byte[] click = Json.bytes(new Click("ann", 1));
        fuzz(
                checkpointOf(ofSource),
                damaged -> read(source, List.of(new Change(StateKeys.checkpoint(), damaged)), click));
    }

    @Test
    void checkpointsOfAShuffle() {
        fuzz(
                checkpointOf(ofWindow),
                damaged -> read(window, List.of(new Change(StateKeys.checkpoint(), damaged)), frame));
    }

    @Test
    void changelogKeys() {
        Change entry = ofWindow.changes().iterator().next();
        fuzz(entry.key(), damaged -> fireAll(new Change(damaged, entry.value())));
    }

    @Test
    void changelogValues() {
        Change entry = ofWindow.changes().iterator().next();
        fuzz(entry.value(), damaged -> fireAll(new Change(entry.key(), damaged)));
    }

    @Test
    void bundles() {
        Task task = new Task(
                new TaskEnvironment(
                        plan,
                        environment.layout(),
                        "owner",
                        line -> {},
                        new ThrottledLog(),
                        new Bundling(1, 1 << 20, 1),
                        new SharedPartials()),
                new TaskId(window.topic(), 0),
                new HeapStore(),
                new Quarantine(),
                0,
                0);
        task.offer(new InputRecord(0, 0, false, null, frame, new RecordHeaders()));
        task.work(0, 1000);
        Collection<Change> changes = task.prepareCommit(true).changes();
        assertThat(changes).as("a bundle and the checkpoint").hasSize(2);
        Change bundle = changes.iterator().next();
        fuzz(bundle.key(), damaged -> fireAll(new Change(damaged, bundle.value())));
        fuzz(bundle.value(), damaged -> fireAll(new Change(bundle.key(), damaged)));
    }

    private void fireAll(Change entry) {
        Task task = open(window, List.of(entry));
        task.work(0, 1000);
        task.endTime();
        task.prepareCommit(true);
    }

    @Test
    void manifests() {
        fuzz(
                manifest.encode(),
                damaged -> Manifest.EMPTY.then(Manifest.decode(damaged)).deploy(plan, partitions));
    }

    @Test
    void offsetMetadataThatIsDamagedCountsAsAnotherProgramsOrIsRefused() {
        String valid = ofWindow.progress().encode();
        assertThat(Progress.decode(valid)).isEqualTo(ofWindow.progress());
        String prefix = valid.substring(0, valid.indexOf(':') + 1);
        fuzz(valid.getBytes(UTF_8), damaged -> refuseIfForeign(new String(damaged, UTF_8)));
        fuzz(
                Base64.getDecoder().decode(valid.substring(prefix.length())),
                damaged -> refuseIfForeign(prefix + Base64.getEncoder().encodeToString(damaged)));
    }

    private static void refuseIfForeign(String metadata) {
        if (Progress.decode(metadata) == null) {
            throw new CorruptDataException("it is not ours");
        }
    }

    private static byte[] checkpointOf(TaskCommit commit) {
        return List.copyOf(commit.changes()).get(commit.changes().size() - 1).value();
    }

    private void fuzz(byte[] valid, Consumer<byte[]> reader) {
        reader.accept(valid);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] damaged = damage(random.nextInt(4) == 0 ? damage(valid) : valid);
            long before = THREADS.getCurrentThreadAllocatedBytes();
            Throwable failure = catchThrowable(() -> reader.accept(damaged));
            long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
            if (allocated > MAX_ALLOCATION || (failure != null && !isClear(failure))) {
                throw new AssertionError(
                        "%s allocated %d bytes, and gave %s".formatted(Arrays.toString(damaged), allocated, failure),
                        failure);
            }
            refused += failure == null ? 0 : 1;
        }
        assertThat(refused).as("refusals").isGreaterThan(ROUNDS / 10);
    }

    /** A task wraps whatever it catches, so the causes count too. */
    private static boolean isClear(Throwable failure) {
        return failure instanceof TidemarkException && (failure.getCause() == null || isClear(failure.getCause()));
    }

    private byte[] damage(byte[] valid) {
        int at = random.nextInt(valid.length + 1);
        byte[] noise = new byte[random.nextInt(1, 4)];
        random.nextBytes(noise);
        return switch (random.nextInt(6)) {
            case 0 -> Arrays.copyOf(valid, at);
            case 1 -> splice(valid, at, 1, HUGE_COUNT);
            case 2 -> splice(valid, at, 0, noise);
            case 3 -> splice(valid, at, noise.length, new byte[0]);
            case 4 -> splice(valid, at, 1, new byte[] {(byte) random.nextInt(128)});
            default -> splice(valid, at, noise.length, noise);
        };
    }

    private static byte[] splice(byte[] bytes, int at, int removed, byte[] inserted) {
        int rest = Math.min(bytes.length, at + removed);
        ByteWriter out = new ByteWriter(bytes.length + inserted.length + 1);
        out.writeRaw(bytes, 0, at);
        out.writeRaw(inserted, 0, inserted.length);
        out.writeRaw(bytes, rest, bytes.length - rest);
        return out.toByteArray();
    }
}
