package dev.tidemark.internal.rocksdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.functions.Collector;
import dev.tidemark.internal.dsl.JobBuilder;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.Layout;
import dev.tidemark.internal.plan.Manifest;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Planner;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.task.InputRecord;
import dev.tidemark.internal.task.OutputRecord;
import dev.tidemark.internal.task.Quarantine;
import dev.tidemark.internal.task.Task;
import dev.tidemark.internal.task.TaskCommit;
import dev.tidemark.internal.task.TaskEnvironment;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.internal.task.ThrottledLog;
import dev.tidemark.internal.task.Urgency;
import dev.tidemark.state.KeyedProcessFunction;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.ValueState;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.KafkaSink;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("soak")
class LargeStateTest {
    private static final int KEYS = 10_000_000;
    private static final long NATIVE_MEMORY = 256 << 20;

    @Test
    @Timeout(value = 30, unit = TimeUnit.MINUTES)
    void tenMillionKeysAndTimersFitInASmallHeap(@TempDir Path directory) throws Exception {
        Process run = Stores.startJvm("-Xmx512m", Run.class, directory);
        try (BufferedReader output = run.inputReader()) {
            output.lines().forEach(System.out::println);
            assertThat(run.waitFor()).isZero();
        } finally {
            run.destroyForcibly();
        }
    }

    private static final class Remember implements KeyedProcessFunction<String, Integer, Integer> {
        private static final StateDescriptor<ValueState<Integer>> NUMBER =
                StateDescriptor.value("number", Integer.class);

        @Override
        public void processElement(Integer value, ProcessContext<String> context, Collector<Integer> out) {
            context.state(NUMBER).update(value);
            context.timerService().registerEventTimeTimer(context.timestamp());
        }

        @Override
        public void onTimer(long time, ProcessContext<String> context, Collector<Integer> out) {
            out.collect(context.state(NUMBER).value());
            context.state(NUMBER).clear();
        }
    }

    /** Drives a task without a log, since an in-memory changelog of this size would itself fill the heap. */
    static final class Run {
        private static final TaskId INPUT = new TaskId("numbers", 0);
        private static final Serde<Integer> NUMBERS = Serdes.Integer();
        private static final int SLICE = 1000;
        private static final long BYTES_PER_COMMIT = 10 << 20;

        private final BitSet fired = new BitSet(KEYS);
        private final RocksBackend backend;
        private CommittedStore store;
        private Task task;
        private long lastFiring = Watermarks.START;
        private long peakNativeMemory;

        private Run(RocksBackend backend) {
            this.backend = backend;
        }

        public static void main(String[] arguments) {
            try (RocksBackend backend = Stores.backend(Path.of(arguments[0]), NATIVE_MEMORY)) {
                new Run(backend).run();
            }
        }

        private static void define(Job job) {
            job.source(INPUT.topic(), NUMBERS)
                    .timestamps(Run::timeOf)
                    .outOfOrderness(Duration.ofMillis(KEYS))
                    .partitionedBy(Run::keyOf)
                    .process(new Remember())
                    .to(KafkaSink.<Integer>topic("fired")
                            .withValue(NUMBERS.serializer())
                            .withEventTime());
        }

        private void run() {
            long start = System.nanoTime();
            open(0);
            for (int number = 0; number < KEYS; number++) {
                byte[] value = NUMBERS.serializer().serialize(INPUT.topic(), number);
                task.offer(new InputRecord(number, 0, false, null, value, new RecordHeaders()));
                if (number % SLICE == 0) {
                    work();
                }
            }
            work();
            commit();
            assertThat(fired.cardinality())
                    .as("timers that fired before the restart")
                    .isZero();
            report("Stored", start);

            store.close();
            start = System.nanoTime();
            open(KEYS);
            task.endTime();
            work();
            do {
                commit();
                task.work(KEYS + Duration.ofMinutes(1).toMillis(), SLICE);
            } while (task.urgency(false) != Urgency.NONE);
            report("Fired", start);

            assertThat(fired.cardinality()).isEqualTo(KEYS);
            assertThat(Stores.all(store))
                    .as("only the state's layout and the checkpoint are left")
                    .hasSize(2);
            assertThat(peakNativeMemory).isLessThan(NATIVE_MEMORY * 11 / 10);
        }

        private static String keyOf(Integer number) {
            return "user-" + Integer.toHexString(number * 0x9E3779B1);
        }

        /** Scattered, so that neither table is written or read in the other's order. */
        private static long timeOf(Integer number) {
            return number * 7_919L % KEYS;
        }

        private void open(long offset) {
            Plan plan = Planner.plan(
                    JobBuilder.declare(List.<Pipeline>of(Run::define)),
                    TidemarkSettings.builder("large").build(),
                    true);
            Layout layout = new Layout(Map.of(INPUT.topic(), 1), Map.of(INPUT.topic(), "id"), Manifest.EMPTY);
            TaskEnvironment environment = new TaskEnvironment(plan, layout, "test", line -> {}, new ThrottledLog());
            store = backend.open("step", 0);
            task = new Task(environment, INPUT, store, new Quarantine(), offset, KEYS);
        }

        private void work() {
            boolean more = true;
            while (more) {
                more = task.work(KEYS, SLICE) > 0;
                if (task.uncommittedBytes() >= BYTES_PER_COMMIT || task.urgency(false) == Urgency.NOW) {
                    commit();
                    more = true;
                }
            }
        }

        private void commit() {
            task.offerSettling(1 << 20);
            TaskCommit commit = task.prepareCommit(false);
            commit.outputs().forEach(this::check);
            task.committed(commit, Stores.mark(0));
            peakNativeMemory = Math.max(peakNativeMemory, backend.nativeMemoryInUse());
        }

        private void check(OutputRecord result) {
            int number = NUMBERS.deserializer().deserialize(result.topic(), result.value());
            String key = new String(result.key(), UTF_8);
            long timestamp = result.timestamp();
            if (fired.get(number)
                    || !key.equals(keyOf(number))
                    || timestamp != timeOf(number)
                    || timestamp < lastFiring) {
                throw new AssertionError("Repeated, wrong or out of order: " + key + "=" + number + " at " + timestamp);
            }
            fired.set(number);
            lastFiring = timestamp;
        }

        private void report(String phase, long start) {
            System.out.printf(
                    "%s %,d keys and timers in %d s; store %d MiB, peak cache and write buffers %d MiB%n",
                    phase,
                    KEYS,
                    TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start),
                    store.sizeInBytes() >> 20,
                    peakNativeMemory >> 20);
        }
    }
}
