package dev.tidemark.functions;

/** Takes a function's results. Valid only during the call that it was passed to. */
@FunctionalInterface
public interface Collector<T> {
    /** Emits a value, which must not be null and must not be changed afterwards. */
    void collect(T value);
}
