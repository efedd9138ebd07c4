package dev.tidemark.internal.operator.join;

import dev.tidemark.functions.OutputTag;
import dev.tidemark.functions.ProcessJoinFunction;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.operator.KeyedOperator;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.OperatorSpec;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.internal.operator.process.Records;
import org.jspecify.annotations.Nullable;

/** An interval join as planned. The interval is that of the left input. */
public record IntervalJoinSpec<K>(
        StepDeclaration<K> step,
        Interval interval,
        Input left,
        Input right,
        ProcessJoinFunction<@Nullable Object, @Nullable Object, Object> function)
        implements OperatorSpec<K> {

    public IntervalJoinSpec {
        Records.requireWatermarks(step, "an interval join");
    }

    /** One input; an outer one reports its records that found no partner. */
    public record Input(
            BinaryCodec<Object> codec,
            boolean outer,
            @Nullable OutputTag<?> lateTag) {}

    @Override
    public String shape() {
        String kind = right.outer() ? "a full outer" : left.outer() ? "a left outer" : "an inner";
        return kind + " interval join from " + interval.lower() + " ms to " + interval.upper() + " ms";
    }

    @Override
    public KeyedOperator<K> create(OperatorContext context) {
        return new IntervalJoinOperator<>(this, context);
    }
}
