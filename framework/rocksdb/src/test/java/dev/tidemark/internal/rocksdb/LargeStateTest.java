package dev.tidemark.internal.rocksdb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.functions.Collector;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.operator.KeyedOperator;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.operator.process.ProcessSpec;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.LiveState;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.state.KeyedProcessFunction;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.ValueState;
import dev.tidemark.time.TimeCharacteristic;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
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

    private static final class Remember implements KeyedProcessFunction<String, Object, Object> {
        private static final StateDescriptor<ValueState<Integer>> NUMBER =
                StateDescriptor.value("number", Integer.class);

        @Override
        public void processElement(Object value, ProcessContext<String> context, Collector<Object> out) {
            context.state(NUMBER).update((Integer) value);
            context.timerService().registerEventTimeTimer(context.timestamp());
        }

        @Override
        public void onTimer(long time, ProcessContext<String> context, Collector<Object> out) {
            out.collect(context.state(NUMBER).value());
            context.state(NUMBER).clear();
        }
    }

    /** Stands in for a task, since an in-memory changelog of this size would itself fill the heap. */
    static final class Run implements OperatorContext {
        private static final int CHANGES_PER_COMMIT = 50_000;

        private final BitSet fired = new BitSet(KEYS);
        private final RocksBackend backend;
        private CommittedStore store;
        private LiveState live;
        private KeyedOperator<String> operator;
        private long watermark = Watermarks.START;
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

        private void run() {
            long start = System.nanoTime();
            open();
            for (int number = 0; number < KEYS; number++) {
                operator.onRecord(0, keyOf(number), number, timeOf(number));
                commitIfDue();
            }
            commit();
            report("Stored", start);

            store.close();
            start = System.nanoTime();
            open();
            watermark = Watermarks.END;
            while (operator.fireByWatermark(watermark)) {
                commitIfDue();
            }
            commit();
            report("Fired", start);

            assertThat(fired.cardinality()).isEqualTo(KEYS);
            assertThat(Stores.all(store)).as("only the state's layout is left").hasSize(1);
            assertThat(peakNativeMemory).isLessThan(NATIVE_MEMORY * 11 / 10);
        }

        private static String keyOf(int number) {
            return "user-" + Integer.toHexString(number * 0x9E3779B1);
        }

        /** Scattered, so that neither table is written or read in the other's order. */
        private static long timeOf(int number) {
            return number * 7_919L % KEYS;
        }

        private void open() {
            store = backend.open("step", 0);
            live = new LiveState(store, 1 << 20);
            StepDeclaration<String> step = new StepDeclaration<>(
                    "step", BinaryCodecs.STRING, List.of(), TypeInfo.unknown(), TimeCharacteristic.EVENT, false, true);
            operator = ProcessSpec.oneInput(step, new Remember()).create(this);
        }

        private void commitIfDue() {
            if (live.changedEntries() >= CHANGES_PER_COMMIT || live.overBudget()) {
                commit();
            }
        }

        private void commit() {
            List<Change> changes = new ArrayList<>();
            live.flush(changes);
            store.apply(changes, Stores.mark(0));
            live.trim();
            peakNativeMemory = Math.max(peakNativeMemory, backend.nativeMemoryInUse());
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

        @Override
        public void emit(Object key, Object value, long timestamp) {
            int number = (Integer) value;
            if (fired.get(number)
                    || !key.equals(keyOf(number))
                    || timestamp != timeOf(number)
                    || timestamp < lastFiring) {
                throw new AssertionError("Repeated, wrong or out of order: " + key + "=" + value + " at " + timestamp);
            }
            fired.set(number);
            lastFiring = timestamp;
        }

        @Override
        public void emit(OutputTag<?> tag, Object key, Object value, long timestamp) {
            throw new AssertionError("The function has no side output");
        }

        @Override
        public void late(OutputTag<?> tag, Object key, Object value, long timestamp) {
            throw new AssertionError("Nothing is late");
        }

        @Override
        public StepState state() {
            return live.of("step");
        }

        @Override
        public long watermark() {
            return watermark;
        }

        @Override
        public long recordWatermark() {
            return watermark;
        }

        @Override
        public long now() {
            return 0;
        }
    }
}
