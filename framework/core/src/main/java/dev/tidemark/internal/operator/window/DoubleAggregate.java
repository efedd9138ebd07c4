package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.windows.AggregateFunction;
import java.util.function.ToDoubleFunction;

/** A floating-point sum or mean, added up in order of arrival. */
public record DoubleAggregate<T>(ToDoubleFunction<T> value, boolean mean)
        implements AggregateFunction<T, DoubleAggregate.Total, Double>, ReadyMade {
    private static final BinaryCodec<Total> CODEC = BinaryCodecs.of(
            (total, out) -> {
                out.writeDouble(total.sum);
                out.writeVarLong(total.count);
            },
            in -> new Total(in.readDouble(), in.readVarLong()));

    public static final class Total {
        private double sum;
        private long count;

        private Total(double sum, long count) {
            this.sum = sum;
            this.count = count;
        }
    }

    @Override
    public Total createAccumulator() {
        return new Total(0, 0);
    }

    @Override
    public Total add(T element, Total total) {
        total.sum += value.applyAsDouble(element);
        total.count++;
        return total;
    }

    @Override
    public Double getResult(Total total) {
        return mean ? total.sum / total.count : total.sum;
    }

    @Override
    public TypeInfo<?> resultType(TypeInfo<?> input) {
        return TypeInfo.of(Double.class);
    }

    @Override
    public Fold<?> plan(StepDeclaration<?> step) {
        return Fold.of(this, CODEC, "aggregated to a floating-point sum and a count");
    }
}
