package dev.tidemark.windows;

import java.io.Serializable;

/**
 * Makes one result from a firing window.
 *
 * @param <V> what the window holds: the reduced or aggregated value, or the list of its records
 * @param <R> the result
 * @param <K> the key
 */
@FunctionalInterface
public interface WindowFunction<V, R, K> extends Serializable {
    /** Returns the result, never null, without changing {@code value}. */
    R apply(K key, WindowContext window, V value);
}
