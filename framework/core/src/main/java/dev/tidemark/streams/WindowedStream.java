package dev.tidemark.streams;

import dev.tidemark.functions.OutputTag;
import dev.tidemark.functions.ReduceFunction;
import dev.tidemark.windows.AggregateFunction;
import dev.tidemark.windows.Evictor;
import dev.tidemark.windows.ProcessWindowFunction;
import dev.tidemark.windows.Trigger;
import dev.tidemark.windows.WindowFunction;
import java.time.Duration;
import java.util.List;

/**
 * A stream cut into windows per key. Each refinement returns a new value. Results carry their window's last millisecond
 * as their timestamp.
 */
public interface WindowedStream<K, T> {
    /** Replaces the default trigger, which fires at the window's end and for each record after that. */
    WindowedStream<K, T> trigger(Trigger<? super T, ?> trigger);

    /** Removes records at each firing. */
    WindowedStream<K, T> evictor(Evictor<? super T> evictor);

    /** Keeps event-time windows this long after their end, so that records behind the watermark correct the result. */
    WindowedStream<K, T> allowedLateness(Duration lateness);

    /** Sends late records to a side output of the result. If nothing reads it, they still go to the late topic. */
    WindowedStream<K, T> sideOutputLateData(OutputTag<T> tag);

    /**
     * Folds each window's records in order of arrival. Sessions that merge are reduced with each other, earliest first.
     * If the order does not matter, {@link dev.tidemark.windows.Aggregates#reducing} is faster.
     */
    DataStream<T> reduce(ReduceFunction<T> function);

    /** Reduces, then makes one result that can name the key and window. */
    <R> DataStream<R> reduce(ReduceFunction<T> function, WindowFunction<T, R, K> result);

    /** Reduces, then makes any number of results from a list of that one value. */
    <R> DataStream<R> reduce(ReduceFunction<T> function, ProcessWindowFunction<T, R, K> results);

    /** Folds each window's records into an accumulator and emits its result. */
    <R> DataStream<R> aggregate(AggregateFunction<? super T, ?, R> function);

    /** Aggregates, then makes one result that can name the key and window. */
    <V, R> DataStream<R> aggregate(AggregateFunction<? super T, ?, V> function, WindowFunction<V, R, K> result);

    /** Aggregates, then makes any number of results from a list of that one value. */
    <V, R> DataStream<R> aggregate(AggregateFunction<? super T, ?, V> function, ProcessWindowFunction<V, R, K> results);

    /** Stores every record, and makes one result from the list of them in order of arrival. */
    <R> DataStream<R> apply(WindowFunction<List<T>, R, K> function);

    /** Stores every record, and makes any number of results from them. */
    <R> DataStream<R> process(ProcessWindowFunction<T, R, K> function);
}
