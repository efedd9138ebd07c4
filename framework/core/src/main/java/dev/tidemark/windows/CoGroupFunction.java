package dev.tidemark.windows;

import dev.tidemark.functions.Collector;
import java.io.Serializable;
import java.util.List;

/** Makes any number of results from what two streams hold for one key and window. */
@FunctionalInterface
public interface CoGroupFunction<A, B, R> extends Serializable {
    /** Handles one firing. Both lists are in order of arrival, and one of them may be empty. */
    void coGroup(List<A> first, List<B> second, Collector<R> out);
}
