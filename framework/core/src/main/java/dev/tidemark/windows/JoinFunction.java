package dev.tidemark.windows;

import java.io.Serializable;

/** Makes a result from a pair of records with the same key in the same window. */
@FunctionalInterface
public interface JoinFunction<A, B, R> extends Serializable {
    /** Returns the pair's result, never null. */
    R join(A first, B second);
}
