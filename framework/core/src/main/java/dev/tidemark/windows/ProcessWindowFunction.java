package dev.tidemark.windows;

import dev.tidemark.functions.Collector;
import java.io.Serializable;
import java.util.List;

/**
 * Makes any number of results from a firing window.
 *
 * @param <T> the window's records, or its one reduced or aggregated value
 * @param <R> the results
 * @param <K> the key
 */
@FunctionalInterface
public interface ProcessWindowFunction<T, R, K> extends Serializable {
    /**
     * Handles one firing.
     *
     * @param elements in order of arrival; the function may keep or sort the list, but not change what is in it
     */
    void process(K key, WindowContext window, List<T> elements, Collector<R> out);
}
