package dev.tidemark.internal.operator.process;

import dev.tidemark.functions.ReduceFunction;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.operator.KeyedOperator;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.OperatorSpec;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.internal.store.StoredValue;
import java.util.OptionalLong;

/** Folds each record into its key's value, and emits that value. */
public final class RollingReduce<K> implements OperatorSpec<K> {
    private final StepDeclaration<K> step;
    private final ReduceFunction<Object> function;
    private final BinaryCodec<Object> values;

    public RollingReduce(StepDeclaration<K> step, ReduceFunction<Object> function) {
        this.step = step;
        this.function = function;
        this.values = step.inputCodec(0);
    }

    @Override
    public String shape() {
        return "a rolling reduce";
    }

    /** Opens each key's value so far. */
    public KeyedTable<K, StoredValue<Object>> open(StepState state) {
        return state.values("reduced", step.keyCodec(), values);
    }

    @Override
    public KeyedOperator<K> create(OperatorContext context) {
        KeyedTable<K, StoredValue<Object>> reduced = open(context.state());
        return new KeyedOperator<>() {
            @Override
            public void onRecord(int input, K key, Object value, long timestamp) {
                StoredValue<Object> entry = reduced.get(key);
                Object soFar = entry.get();
                Object result =
                        soFar == null ? value : Records.requireOutput(step.name(), function.reduce(soFar, value));
                entry.set(result);
                context.emit(key, result, timestamp);
            }

            @Override
            public boolean fireByWatermark(long watermark) {
                return false;
            }

            @Override
            public OptionalLong nextEventTime() {
                return OptionalLong.empty();
            }
        };
    }
}
