package dev.tidemark.functions;

import java.io.Serializable;

/** Decides which values go on. */
@FunctionalInterface
public interface FilterFunction<T> extends Serializable {
    /** Returns true to keep {@code value}. */
    boolean filter(T value);
}
