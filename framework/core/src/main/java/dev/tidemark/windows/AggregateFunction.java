package dev.tidemark.windows;

import dev.tidemark.codecs.Codec;
import java.util.Optional;

/**
 * Folds a window's records, in the order of their arrival, into an accumulator. Only the accumulator is stored, except
 * in sessions and with an evictor, where the records are kept and folded at each firing.
 *
 * @param <T> the records
 * @param <A> the accumulator, whose codec comes from the type that the implementing class declares
 * @param <R> the result
 * @see MergingAggregateFunction
 * @see Aggregates
 */
public interface AggregateFunction<T, A, R> {
    /** Returns a new accumulator that stands for no records. */
    A createAccumulator();

    /** Returns the accumulator with {@code value} added: the given one, changed, or another; never null. */
    A add(T value, A accumulator);

    /**
     * Returns the result, never null, without changing the accumulator. A window that can fire again goes on adding
     * to the accumulator, so its result must not share mutable parts with it.
     */
    R getResult(A accumulator);

    /** Override this where the accumulator's type cannot be inferred or stored as it is. */
    default Optional<Codec<A>> accumulatorCodec() {
        return Optional.empty();
    }
}
