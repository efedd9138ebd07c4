package dev.tidemark.windows;

import dev.tidemark.functions.Collector;
import java.io.Serializable;
import java.util.List;

/** A {@link CoGroupFunction} that also sees the key and the window. */
@FunctionalInterface
public interface ProcessCoGroupFunction<A, B, R, K> extends Serializable {
    /** Handles one firing. Both lists are in order of arrival, and one of them may be empty. */
    void process(K key, WindowContext window, List<A> first, List<B> second, Collector<R> out);
}
