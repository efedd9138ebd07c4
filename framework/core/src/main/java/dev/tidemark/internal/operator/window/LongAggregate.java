package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.windows.MergingAggregateFunction;
import java.util.function.LongBinaryOperator;
import java.util.function.ToLongFunction;

/** Count, sum, minimum or maximum, in an array of one so that adding allocates nothing. */
public record LongAggregate<T>(String name, ToLongFunction<T> value, long identity, LongBinaryOperator operator)
        implements MergingAggregateFunction<T, long[], Long>, ReadyMade {
    private static final BinaryCodec<long[]> CODEC = BinaryCodecs.of(
            (total, out) -> out.writeSignedVarLong(total[0]), in -> new long[] {in.readSignedVarLong()});

    @Override
    public long[] createAccumulator() {
        return new long[] {identity};
    }

    @Override
    public long[] add(T element, long[] total) {
        total[0] = operator.applyAsLong(total[0], value.applyAsLong(element));
        return total;
    }

    @Override
    public long[] merge(long[] into, long[] other) {
        into[0] = operator.applyAsLong(into[0], other[0]);
        return into;
    }

    @Override
    public Long getResult(long[] total) {
        return total[0];
    }

    @Override
    public TypeInfo<?> resultType(TypeInfo<?> input) {
        return TypeInfo.of(Long.class);
    }

    @Override
    public Fold<?> plan(StepDeclaration<?> step) {
        return Fold.of(this, CODEC, "aggregated to a " + name);
    }
}
