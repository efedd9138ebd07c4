package dev.tidemark.test;

import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkException;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.codecs.TypeRef;
import dev.tidemark.internal.testing.EngineOptions;
import dev.tidemark.queries.StateQueries;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;

/**
 * An application on an in-memory log, with the same tasks, codecs and shuffles as on Kafka. Each call returns once all
 * that it causes has been processed and committed, so a test reads as a timeline. Use it from one thread.
 *
 * <p>A failure that would stop the service is thrown from the call that caused it, and leaves the application
 * {@linkplain #crash crashed}. Applications do not implement this interface.
 */
public interface TestPipeline extends AutoCloseable {
    /** Starts the pipelines with the defaults of {@link Builder}. */
    static TestPipeline start(Pipeline... pipelines) {
        return builder(pipelines).start();
    }

    /** Prepares to run the pipelines as one application. */
    static Builder builder(Pipeline... pipelines) {
        return EngineOptions.DEFAULT.builder(pipelines);
    }

    /** Partition 0 of a source topic. Values go as JSON; a {@code String} or {@code byte[]} goes as it is. */
    TestInput<Object> input(String topic);

    /** Partition 0 of a source topic whose values {@code serializer} encodes. */
    <T> TestInput<T> input(String topic, Serializer<T> serializer);

    /** A sink topic of JSON values; {@code String} and {@code byte[]} are read as they are. */
    <T> TestOutput<T> output(String topic, Class<T> type);

    /** A sink topic of JSON values of a generic type. */
    <T> TestOutput<T> output(String topic, TypeRef<T> type);

    /** A sink topic whose values {@code deserializer} decodes. */
    <T> TestOutput<T> output(String topic, Deserializer<T> deserializer);

    /** The late topic, whose values are JSON. With {@code String.class} they are read as JSON text. */
    <T> TestOutput<T> late(Class<T> type);

    /** The dead-letter topic. */
    TestOutput<byte[]> deadLetters();

    /** The lines of {@code print()}, which do not reach standard output. */
    TestOutput<String> printed();

    /**
     * The committed watermark of a stateful step, or of a source topic, in its slowest partition. It is
     * {@code Long.MIN_VALUE} before time starts and {@code Long.MAX_VALUE} once it has ended.
     *
     * @param name a topic, the name given with {@code name(...)}, or a default name such as {@code window-1}
     */
    long watermark(String name);

    /**
     * Publishes a watermark for a topic that is read with {@code timeFrom(...)}, behind all that was sent to it so far.
     * The timestamp that a record is sent with is its event time there.
     */
    void upstreamWatermark(String topic, long watermark);

    /** Reads the committed state of the pipelines as they are deployed now. While crashed, it is unavailable. */
    StateQueries queries();

    /** The wall clock in epoch milliseconds. It only moves when the test moves it. */
    long now();

    /** Moves the wall clock forward in one jump. */
    void advanceClock(Duration duration);

    /** Moves the wall clock forward to a time in epoch milliseconds, in one jump. */
    void advanceClockTo(long time);

    /** Queues all that {@code sends} sends, and then processes it as a backlog, partition by partition. */
    void inOneBatch(Runnable sends);

    /** Grows a source topic to {@code total} partitions, and restarts the tasks as a rebalance does. */
    void addPartitions(String topic, int total);

    /**
     * Reads all that is queued, then moves event time to its end in one jump. Event-time windows close and timers
     * fire; the wall clock stays. Nothing can be sent afterwards.
     */
    void endOfInput();

    /** Kills the application. Until {@link #restart} records queue up, and the clock can move. */
    void crash();

    /** Starts a crashed application again, from its local state and its changelogs. */
    void restart();

    /** Short for {@link #crash} and {@link #restart}. */
    default void crashAndRestart() {
        crash();
        restart();
    }

    /** Crashes, loses all local state, and restarts from the changelogs alone. */
    void crashAndRestartWithoutDisk();

    /**
     * Stops the application and deploys other pipelines on its topics and state.
     *
     * @throws TidemarkException if the upgrade is refused; {@link #restart} then brings back the old pipelines
     */
    void restartWith(Pipeline... pipelines);

    /** Stops the application and starts it with changed settings. */
    void restartWithSettings(Consumer<TidemarkSettings.Builder> change);

    /** Stops the application and frees its state. */
    @Override
    void close();

    /**
     * Collects what differs from the defaults: application id {@code test}, one partition per source, three per shuffle,
     * a clock at 0, and no limit on future timestamps. All other settings default as they do in production.
     */
    interface Builder {
        /** Sets the partition count of every source topic that has none of its own. */
        Builder partitions(int count);

        /** Sets the partition count of one source topic. */
        Builder partitions(String topic, int count);

        /** Makes a source topic stamp its records with the clock, as {@code LogAppendTime} does. */
        Builder logAppendTime(String topic);

        /** Sets the wall clock's first reading, in epoch milliseconds. */
        Builder clock(long time);

        /** Replaces the settings, such as with an application's own. Those about Kafka, threads and disks, and {@code bounded}, are ignored. */
        Builder settings(TidemarkSettings settings);

        /** Changes the settings. */
        Builder configure(Consumer<TidemarkSettings.Builder> change);

        /**
         * Starts the application.
         *
         * @throws TidemarkException if the pipelines would be refused at start-up
         */
        TestPipeline start();
    }
}
