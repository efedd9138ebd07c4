package dev.tidemark.streams;

import dev.tidemark.state.KeyedCoProcessFunction;

/** Two keyed streams that meet by key. */
public interface ConnectedStreams<K, A, B> {
    /** Runs {@code function} on the records of both, with shared state and timers. */
    <R> DataStream<R> process(KeyedCoProcessFunction<K, ? super A, ? super B, R> function);
}
