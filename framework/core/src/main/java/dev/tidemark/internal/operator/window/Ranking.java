package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.windows.MergingAggregateFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The largest records, kept in descending order. */
public record Ranking<T, R>(
        String name,
        int limit,
        Comparator<T> order,
        Function<List<T>, R> result,
        UnaryOperator<TypeInfo<?>> toResultType)
        implements MergingAggregateFunction<T, List<T>, R>, ReadyMade {

    public static <T> MergingAggregateFunction<T, ?, T> best(String name, Comparator<T> order) {
        return new Ranking<T, T>(name, 1, order, ranked -> ranked.get(0), input -> input);
    }

    public static <T> MergingAggregateFunction<T, ?, List<T>> top(int limit, Comparator<T> order) {
        return new Ranking<T, List<T>>("top " + limit, limit, order, List::copyOf, TypeInfo::listOf);
    }

    @Override
    public List<T> createAccumulator() {
        return new ArrayList<>(1);
    }

    @Override
    public List<T> add(T value, List<T> ranked) {
        boolean full = ranked.size() == limit;
        if (full && order.compare(value, ranked.get(limit - 1)) <= 0) {
            return ranked;
        }
        int low = 0;
        int high = full ? limit - 1 : ranked.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (order.compare(value, ranked.get(middle)) > 0) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        if (full) {
            ranked.remove(limit - 1);
        }
        ranked.add(low, value);
        return ranked;
    }

    @Override
    public List<T> merge(List<T> into, List<T> other) {
        for (T value : other) {
            add(value, into);
        }
        return into;
    }

    @Override
    public R getResult(List<T> ranked) {
        return result.apply(ranked);
    }

    @Override
    public TypeInfo<?> resultType(TypeInfo<?> input) {
        return toResultType.apply(input);
    }

    @Override
    public Fold<?> plan(StepDeclaration<?> step) {
        BinaryCodec<T> values = step.inputCodec(0);
        // Merging is only commutative if ties fall the same way in any order.
        Comparator<T> total = order.thenComparing(value -> encode(value, values), Arrays::compareUnsigned);
        return Fold.of(
                new Ranking<>(name, limit, total, result, toResultType),
                BinaryCodecs.listOf(values),
                "aggregated to " + name);
    }

    private static <T> byte[] encode(T value, BinaryCodec<T> codec) {
        ByteWriter out = new ByteWriter(64);
        codec.write(value, out);
        return out.toByteArray();
    }
}
