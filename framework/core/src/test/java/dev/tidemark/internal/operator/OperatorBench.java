package dev.tidemark.internal.operator;

import dev.tidemark.functions.OutputTag;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.store.HeapStore;
import dev.tidemark.internal.store.LiveState;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.time.TimeCharacteristic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** One operator over a store that a test can look into, with both clocks in the test's hand. */
public final class OperatorBench implements OperatorContext {
    public static final StepDeclaration<String> STEP = new StepDeclaration<>(
            "step",
            BinaryCodecs.STRING,
            List.of(TypeInfo.of(Integer.class), TypeInfo.of(Integer.class)),
            TypeInfo.unknown(),
            TimeCharacteristic.EVENT,
            false,
            true);

    private static final int MAX_FIRINGS = 100_000;

    public final HeapStore store = new HeapStore(0);

    /** Each as "value@timestamp". */
    public final List<String> emitted = new ArrayList<>();

    public final List<Object> late = new ArrayList<>();
    private OperatorSpec<String> spec;
    private LiveState live;
    private KeyedOperator<String> operator;
    private long watermark = Watermarks.START;
    private long now;

    public OperatorBench(OperatorSpec<String> spec) {
        deploy(spec);
    }

    public KeyedOperator<String> operator() {
        return operator;
    }

    public void record(int input, String key, int value, long timestamp) {
        operator.onRecord(input, key, value, timestamp);
    }

    public void watermarkTo(long time) {
        if (time > watermark) {
            watermark = time;
            fireWhile(() -> operator.fireByWatermark(time));
        }
    }

    /** Moves the clock as a task does between two ticks. */
    public void clockWithoutFiring(long time) {
        now = time;
    }

    public void clockTo(long time) {
        now = time;
        fireWhile(() -> operator.fireByClock(time));
    }

    public void endRun() {
        fireWhile(operator::fireAtEndOfRun);
    }

    private static void fireWhile(BooleanSupplier firing) {
        for (int firings = 0; firing.getAsBoolean(); firings++) {
            if (firings == MAX_FIRINGS) {
                throw new AssertionError("The operator does not stop firing");
            }
        }
    }

    public List<Change> commit() {
        List<Change> changes = List.copyOf(live.flush());
        store.apply(changes, new ChangelogMark("topic", 0, 0));
        live.trim();
        return changes;
    }

    public int committedEntries() {
        commit();
        List<byte[]> keys = new ArrayList<>();
        store.scan(new byte[] {0}, new byte[] {-1}, Integer.MAX_VALUE, (key, value) -> keys.add(key));
        return keys.size();
    }

    public void restart() {
        restartAs(spec);
    }

    public void restartAs(OperatorSpec<String> changed) {
        commit();
        deploy(changed);
    }

    private void deploy(OperatorSpec<String> deployed) {
        spec = deployed;
        live = new LiveState(store, 1 << 20);
        operator = spec.create(this);
    }

    @Override
    public StepState state() {
        return live.of(STEP.name());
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
        return now;
    }

    @Override
    public void emit(Object key, Object value, long timestamp) {
        emitted.add(value + "@" + timestamp);
    }

    @Override
    public void emit(OutputTag<?> tag, Object key, Object value, long timestamp) {
        emit(key, tag + ":" + value, timestamp);
    }

    @Override
    public void late(OutputTag<?> tag, Object key, Object value, long timestamp) {
        late.add(value);
    }
}
