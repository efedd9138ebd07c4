package dev.tidemark.internal.operator.window;

import dev.tidemark.functions.ReduceFunction;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.windows.AggregateFunction;
import dev.tidemark.windows.MergingAggregateFunction;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A reduce function as an aggregate, whose accumulator is empty until the first record. */
public record Reduction<T>(ReduceFunction<T> function, boolean anyOrder)
        implements MergingAggregateFunction<T, Reduction.SoFar<T>, T>, ReadyMade {

    public static final class SoFar<T> {
        private @Nullable T value;
    }

    public static <T> AggregateFunction<T, ?, T> inArrivalOrder(ReduceFunction<T> function) {
        return new Reduction<>(function, false);
    }

    public static <T> MergingAggregateFunction<T, ?, T> inAnyOrder(ReduceFunction<T> function) {
        return new Reduction<>(function, true);
    }

    @Override
    public SoFar<T> createAccumulator() {
        return new SoFar<>();
    }

    @Override
    public SoFar<T> add(T value, SoFar<T> soFar) {
        soFar.value = soFar.value == null ? value : Emission.present(function.reduce(soFar.value, value));
        return soFar;
    }

    @Override
    public SoFar<T> merge(SoFar<T> into, SoFar<T> other) {
        return other.value == null ? into : add(other.value, into);
    }

    @Override
    public T getResult(SoFar<T> soFar) {
        return Objects.requireNonNull(soFar.value);
    }

    @Override
    public TypeInfo<?> resultType(TypeInfo<?> input) {
        return input;
    }

    @Override
    public Fold<?> plan(StepDeclaration<?> step) {
        BinaryCodec<T> values = step.inputCodec(0);
        BinaryCodec<SoFar<T>> codec = BinaryCodecs.of(
                (soFar, out) -> values.write(getResult(soFar), out), in -> add(values.read(in), createAccumulator()));
        return Fold.of(this, codec, "reduced");
    }
}
