package dev.tidemark.internal.operator.window;

import dev.tidemark.TidemarkException;
import dev.tidemark.codecs.Codec;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.codec.Types;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.windows.AggregateFunction;
import dev.tidemark.windows.MergingAggregateFunction;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate or reduction, ready to run.
 *
 * @param description its words in the step's shape
 * @param anyOrder whether records may be regrouped; a plain reduction merges sessions but allows no more
 */
public record Fold<A>(
        AggregateFunction<Object, A, Object> function, BinaryCodec<A> codec, String description, boolean anyOrder) {

    public static TypeInfo<?> resultType(AggregateFunction<?, ?, ?> function, TypeInfo<?> input) {
        return function instanceof ReadyMade ready
                ? ready.resultType(input)
                : Types.argument(function, AggregateFunction.class, 2);
    }

    static <A> Fold<?> plan(AggregateFunction<Object, A, Object> function, StepDeclaration<?> step) {
        if (function instanceof ReadyMade ready) {
            return ready.plan(step);
        }
        Optional<Codec<A>> given = function.accumulatorCodec();
        TypeInfo<A> type =
                given.isPresent() ? TypeInfo.of(given.get()) : Types.argument(function, AggregateFunction.class, 1);
        BinaryCodec<A> codec = type.valueCodec(
                step.name(),
                "its accumulator",
                "Override accumulatorCodec() to return Optional.of(Codecs.json(YourAccumulator.class)).");
        return of(function, codec, given.isPresent() ? "aggregated with its own codec" : "aggregated");
    }

    @SuppressWarnings("unchecked") // The stream API has checked the input and result types.
    static <A> Fold<A> of(AggregateFunction<?, A, ?> function, BinaryCodec<A> codec, String description) {
        boolean anyOrder = function instanceof Reduction<?> reduction
                ? reduction.anyOrder()
                : function instanceof MergingAggregateFunction;
        return new Fold<>((AggregateFunction<Object, A, Object>) function, codec, description, anyOrder);
    }

    /** Folds buffered records, which needs no codec for the accumulator. */
    static <A> Object all(AggregateFunction<Object, A, Object> function, List<Object> values) {
        A accumulator = function.createAccumulator();
        for (Object value : values) {
            accumulator = function.add(value, accumulator);
        }
        return Emission.present(function.getResult(accumulator));
    }

    A add(@Nullable A accumulator, Object value) {
        return checked(function.add(value, accumulator == null ? function.createAccumulator() : accumulator));
    }

    /** May change {@code into}. With null for it, the result is a copy of {@code other}. */
    A merge(@Nullable A into, A other) {
        return checked(((MergingAggregateFunction<Object, A, Object>) function)
                .merge(into == null ? function.createAccumulator() : into, other));
    }

    Object result(A accumulator) {
        return Emission.present(function.getResult(accumulator));
    }

    private static <A> A checked(@Nullable A accumulator) {
        if (accumulator == null) {
            throw new TidemarkException(
                    "An aggregate gave null for its accumulator.", "Return the accumulator from add and merge.");
        }
        return accumulator;
    }
}
