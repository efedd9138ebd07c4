package dev.tidemark.streams;

import dev.tidemark.windows.CoGroupFunction;
import dev.tidemark.windows.Evictor;
import dev.tidemark.windows.ProcessCoGroupFunction;
import dev.tidemark.windows.Trigger;
import dev.tidemark.windows.WindowAssigner;
import java.time.Duration;

/** Two keyed streams whose records are grouped side by side within windows. */
public interface CoGroupedStreams<K, A, B> {
    /** Chooses the windows, which both streams share. */
    WithWindow<K, A, B> window(WindowAssigner<Object> assigner);

    /** A windowed coGroup. Its refinements are those of {@link WindowedStream}; late records go to the late topic. */
    interface WithWindow<K, A, B> {
        /** Replaces the default trigger. It sees the records of both streams. */
        WithWindow<K, A, B> trigger(Trigger<Object, ?> trigger);

        /** Removes records at each firing. It sees the records of both streams. */
        WithWindow<K, A, B> evictor(Evictor<Object> evictor);

        /** Keeps windows this long after their end. Each record in that time fires its window again. */
        WithWindow<K, A, B> allowedLateness(Duration lateness);

        /** Calls {@code function} at each firing, even if only one stream has records in the window. */
        <R> DataStream<R> apply(CoGroupFunction<A, B, R> function);

        /** As {@link #apply}, with the key and the window. */
        <R> DataStream<R> process(ProcessCoGroupFunction<A, B, R, K> function);
    }
}
