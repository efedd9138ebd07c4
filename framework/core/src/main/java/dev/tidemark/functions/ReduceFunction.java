package dev.tidemark.functions;

import java.io.Serializable;

/** Folds two values into one of the same type. */
@FunctionalInterface
public interface ReduceFunction<T> extends Serializable {
    /** Returns what {@code soFar} and {@code next} make together, without changing either; never null. */
    T reduce(T soFar, T next);
}
