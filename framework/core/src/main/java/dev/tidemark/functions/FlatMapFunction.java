package dev.tidemark.functions;

import java.io.Serializable;

/** Turns a value into any number of others. If it throws, none of them goes on. */
@FunctionalInterface
public interface FlatMapFunction<T, R> extends Serializable {
    /** Hands the replacements of {@code value} to {@code out}. */
    void flatMap(T value, Collector<R> out);
}
