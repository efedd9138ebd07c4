package dev.tidemark.internal.operator.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.functions.OutputTag;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.operator.KeyedOperator;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.HeapStore;
import dev.tidemark.internal.store.LiveState;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.time.TimeCharacteristic;
import dev.tidemark.windows.AggregateFunction;
import dev.tidemark.windows.Aggregates;
import dev.tidemark.windows.Evictors;
import dev.tidemark.windows.MergingWindowAssigner;
import dev.tidemark.windows.Triggers;
import dev.tidemark.windows.Windows;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Drives each operator directly, to see what a pipeline's output does not show. */
class WindowLifeCycleTest {
    private static final Duration TEN = Duration.ofMillis(10);

    private static final class Host implements OperatorContext {
        final LiveState live = new LiveState(new HeapStore(), 1 << 20);
        final List<Object> results = new ArrayList<>();
        final KeyedOperator<String> operator;
        long watermark = Watermarks.START;

        @SuppressWarnings("unchecked")
        Host(WindowDefinition definition, TimeCharacteristic characteristic) {
            AggregateFunction<Object, ?, ?> count = Aggregates.count();
            StepDeclaration<String> step = new StepDeclaration<>(
                    "counts",
                    BinaryCodecs.STRING,
                    List.of(TypeInfo.of(Long.class)),
                    TypeInfo.unknown(),
                    characteristic,
                    false,
                    true);
            Computation computation = new Computation.Folded(
                    (AggregateFunction<Object, ?, Object>) count, (result, out) -> out.collect(result));
            operator = WindowPlanner.plan(step, definition, computation).create(this);
        }

        void fireWhile(BooleanSupplier firing) {
            for (int firings = 0; firing.getAsBoolean(); firings++) {
                assertThat(firings).isLessThan(1000);
            }
        }

        List<Change> flush() {
            List<Change> changes = new ArrayList<>();
            live.flush(changes);
            return changes;
        }

        @Override
        public StepState state() {
            return live.of("counts");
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

        @Override
        public void emit(Object key, Object value, long timestamp) {
            results.add(value);
        }

        @Override
        public void emit(OutputTag<?> tag, Object key, Object value, long timestamp) {
            throw new AssertionError("No side output is declared");
        }

        @Override
        public void late(@Nullable OutputTag<?> tag, Object key, Object value, long timestamp) {
            throw new AssertionError("No record is late");
        }
    }

    static Stream<WindowDefinition> definitions() {
        return Stream.of(Windows.tumbling(TEN), Windows.sliding(TEN, Duration.ofMillis(5)), Windows.session(TEN))
                .map(WindowDefinition::of)
                .flatMap(plain -> Stream.of(
                        plain,
                        plain.withLateness(TEN),
                        plain.withEvictor(Evictors.count(100)),
                        plain.withTrigger(Triggers.earlyEvery(Duration.ofMillis(2)))));
    }

    @ParameterizedTest
    @MethodSource("definitions")
    void theEndOfARunFiresEachProcessingTimeWindowOnce(WindowDefinition definition) {
        Host host = new Host(definition, TimeCharacteristic.PROCESSING);
        host.operator.onRecord(0, "ann", 1L, Watermarks.NO_TIMESTAMP);
        host.operator.onRecord(0, "ann", 1L, Watermarks.NO_TIMESTAMP);
        assertThat(host.operator.fireByWatermark(Watermarks.END)).isFalse();

        host.fireWhile(host.operator::fireAtEndOfRun);

        assertThat(host.results)
                .hasSameSizeAs(definition.assigner().assignWindows(1L, 0))
                .containsOnly(2L);
        assertThat(host.operator.openWindows()).isZero();
    }

    @ParameterizedTest
    @MethodSource("definitions")
    void windowsBornAndClosedBetweenCommitsAreNeverLogged(WindowDefinition definition) {
        Host host = new Host(definition, TimeCharacteristic.EVENT);
        LongStream.of(0, 20, 10, 45, 3).forEach(timestamp -> host.operator.onRecord(0, "ann", 1L, timestamp));
        assertThat(host.operator.openWindows()).isPositive();
        assertThat(host.operator.nextEventTime()).isPresent();

        host.watermark = 100;
        host.fireWhile(() -> host.operator.fireByWatermark(100));
        host.fireWhile(() -> host.operator.fireByClock(100));

        assertThat(host.operator.openWindows()).isZero();
        assertThat(host.operator.nextEventTime()).isEmpty();
        // Sessions that keep records number them, with one counter per task that outlives any window.
        boolean numbersRecords = definition.assigner() instanceof MergingWindowAssigner && definition.evictor() != null;
        assertThat(host.flush()).hasSize(numbersRecords ? 1 : 0);
    }

    @Test
    void aStoredRecordIsLoggedOnce() {
        Host host = new Host(
                WindowDefinition.of(Windows.tumbling(TEN)).withEvictor(Evictors.count(100)), TimeCharacteristic.EVENT);
        IntStream.range(0, 50).forEach(i -> host.operator.onRecord(0, "ann", 1L, 0));
        assertThat(host.flush()).hasSizeGreaterThan(50);

        host.operator.onRecord(0, "ann", 1L, 0);

        assertThat(host.flush()).as("the record and its window").hasSize(2);
    }
}
