package dev.tidemark.internal.dsl;

import static dev.tidemark.internal.dsl.StreamBuilder.erased;

import dev.tidemark.TidemarkException;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.functions.ProcessJoinFunction;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.codec.Types;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.internal.operator.join.Interval;
import dev.tidemark.internal.operator.join.IntervalJoinSpec;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.IntervalJoin;
import dev.tidemark.windows.JoinFunction;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** An interval join while it is being declared. */
record IntervalJoinBuilder<K, A, B>(
        Side<K, A> left, Side<K, B> right, @Nullable Interval interval) implements IntervalJoin<A, B> {

    /** An input, with the options of the bound on its side: the lower for the left, the upper for the right. */
    record Side<K, T>(
            KeyedInput<K, T> input,
            boolean exclusive,
            boolean outer,
            @Nullable OutputTag<T> lateTag) {
        Side<K, T> asExclusive() {
            return new Side<>(input, true, outer, lateTag);
        }

        Side<K, T> asOuter() {
            return new Side<>(input, exclusive, true, lateTag);
        }

        Side<K, T> lateTo(OutputTag<T> tag) {
            return new Side<>(input, exclusive, outer, tag);
        }

        IntervalJoinSpec.Input plan(StepDeclaration<K> step, int number) {
            return new IntervalJoinSpec.Input(step.inputCodec(number), outer, lateTag);
        }
    }

    static <K, A, B> IntervalJoin<A, B> of(KeyedInput<K, A> left, KeyedInput<K, B> right) {
        return new IntervalJoinBuilder<>(
                new Side<>(left, false, false, null), new Side<>(right, false, false, null), null);
    }

    @Override
    public IntervalJoin<A, B> between(Duration lower, Duration upper) {
        return new IntervalJoinBuilder<>(left, right, Interval.between(lower, upper));
    }

    @Override
    public IntervalJoin<A, B> lowerBoundExclusive() {
        return new IntervalJoinBuilder<>(left.asExclusive(), right, interval);
    }

    @Override
    public IntervalJoin<A, B> upperBoundExclusive() {
        return new IntervalJoinBuilder<>(left, right.asExclusive(), interval);
    }

    @Override
    public IntervalJoin<A, B> sideOutputLeftLateData(OutputTag<A> tag) {
        return new IntervalJoinBuilder<>(left.lateTo(tag), right, interval);
    }

    @Override
    public IntervalJoin<A, B> sideOutputRightLateData(OutputTag<B> tag) {
        return new IntervalJoinBuilder<>(left, right.lateTo(tag), interval);
    }

    @Override
    public IntervalJoin<A, @Nullable B> leftOuter() {
        return new IntervalJoinBuilder<>(left.asOuter(), right, interval);
    }

    @Override
    public IntervalJoin<@Nullable A, @Nullable B> fullOuter() {
        return new IntervalJoinBuilder<>(left.asOuter(), right.asOuter(), interval);
    }

    @Override
    public <R> DataStream<R> apply(JoinFunction<? super A, ? super B, R> function) {
        ProcessJoinFunction<A, B, R> single = (a, b, context, out) -> out.collect(function.join(a, b));
        return step(single, Types.argument(function, JoinFunction.class, 2));
    }

    @Override
    public <R> DataStream<R> process(ProcessJoinFunction<? super A, ? super B, R> function) {
        return step(function, Types.argument(function, ProcessJoinFunction.class, 2));
    }

    private <R> DataStream<R> step(ProcessJoinFunction<? super A, ? super B, R> function, TypeInfo<?> output) {
        if (interval == null) {
            throw new TidemarkException("An interval join has no bounds.", "Call between(lower, upper) on it.");
        }
        Interval included = interval.excluding(left.exclusive(), right.exclusive());
        return left.input()
                .step(
                        right.input(),
                        "join",
                        output,
                        step -> new IntervalJoinSpec<>(
                                step, included, left.plan(step, 0), right.plan(step, 1), erased(function)));
    }
}
