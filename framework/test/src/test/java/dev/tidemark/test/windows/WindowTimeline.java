package dev.tidemark.test.windows;

import dev.tidemark.Pipeline;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.WindowedStream;
import dev.tidemark.test.TestOutput;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.windows.Aggregates;
import java.time.Duration;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;

/** Runs one window step from the topic "events", with no disorder allowed, to the topic "results". */
abstract class WindowTimeline {
    TestPipeline pipeline;
    TestOutput<String> results;

    @AfterEach
    void stop() {
        if (pipeline != null) {
            pipeline.close();
        }
    }

    static Pipeline declare(Function<DataStream<Event>, DataStream<String>> step) {
        return job -> step.apply(
                        job.source("events", Event.class).timestamps(Event::at).outOfOrderness(Duration.ZERO))
                .to("results");
    }

    void start(Function<DataStream<Event>, DataStream<String>> step) {
        start(TestPipeline.builder(declare(step)));
    }

    void start(TestPipeline.Builder builder) {
        pipeline = builder.start();
        results = pipeline.output("results", String.class);
    }

    void send(String key, long at) {
        send(key, at, 1);
    }

    void send(String key, long at, long value) {
        pipeline.input("events").send(new Event(key, at, value));
    }

    static Duration ms(long millis) {
        return Duration.ofMillis(millis);
    }

    /** Counts, as "ann [0,10) 2". */
    static DataStream<String> counted(WindowedStream<String, Event> windows) {
        return windows.aggregate(
                Aggregates.count(),
                (key, window, count) -> key + " [" + window.start() + "," + window.end() + ") " + count);
    }

    /** Counts, as "EARLY 2". */
    static DataStream<String> firings(WindowedStream<String, Event> windows) {
        return windows.aggregate(Aggregates.count(), (key, window, count) -> window.firing() + " " + count);
    }
}
