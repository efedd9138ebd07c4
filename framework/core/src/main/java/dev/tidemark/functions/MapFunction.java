package dev.tidemark.functions;

import java.io.Serializable;

/** Turns a value into another, which must not be null. */
@FunctionalInterface
public interface MapFunction<T, R> extends Serializable {
    /** Returns the replacement of {@code value}. */
    R map(T value);
}
