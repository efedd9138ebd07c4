package dev.tidemark.test.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.Pipeline;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.streams.Source;
import dev.tidemark.streams.WindowedStream;
import dev.tidemark.test.TestOutput;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.test.TestRecord;
import dev.tidemark.time.TimeSettings;
import dev.tidemark.windows.Aggregates;
import dev.tidemark.windows.WindowContext;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** The values and pipelines that the engine's timelines share. */
final class Clicks {
    static final Duration MINUTE = Duration.ofMinutes(1);
    static final Duration HOUR = Duration.ofHours(1);

    private Clicks() {}

    record Click(String user, long at) {}

    record Count(String user, long start, long clicks) {}

    /** Minutes and seconds, such as {@code 01:30}, as epoch milliseconds. */
    static long at(String time) {
        String[] parts = time.split(":", -1);
        return (Long.parseLong(parts[0]) * 60 + Long.parseLong(parts[1])) * 1000;
    }

    static Click click(String user, String time) {
        return new Click(user, at(time));
    }

    static Count count(String user, String start, long clicks) {
        return new Count(user, at(start), clicks);
    }

    /** The topic {@code clicks}, with no disorder. */
    static Source<Click> source(Job job) {
        return job.source("clicks", Click.class).timestamps(Click::at).outOfOrderness(Duration.ZERO);
    }

    static DataStream<Count> perMinute(KeyedStream<String, Click> keyed) {
        return counted(keyed.timeWindow(MINUTE));
    }

    static DataStream<Count> counted(WindowedStream<String, Click> windowed) {
        return windowed.aggregate(
                Aggregates.count(),
                (String user, WindowContext window, Long clicks) -> new Count(user, window.start(), clicks));
    }

    /** Counts per user and minute into {@code counts}, after whatever {@code steps} does to the source. */
    static Pipeline counting(Function<Source<Click>, DataStream<Click>> steps) {
        return job -> perMinute(steps.apply(source(job)).keyBy(Click::user)).to("counts");
    }

    static Pipeline counting() {
        return counting(source -> source);
    }

    static Pipeline countingWith(TimeSettings time) {
        return counting(source -> source.time(time));
    }

    static Pipeline countingWithoutShuffle() {
        return job -> perMinute(source(job).partitionedBy(Click::user)).to("counts");
    }

    static TestOutput<Count> counts(TestPipeline pipeline) {
        return pipeline.output("counts", Count.class);
    }

    /** Returns the click, but throws on that of the user {@code boom}. */
    static Click unlessBoom(Click click) {
        if (click.user().equals("boom")) {
            throw new IllegalStateException("no boom allowed");
        }
        return click;
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static <T> TestRecord<T> onlyRecord(TestOutput<T> output) {
        List<TestRecord<T>> records = output.takeRecords();
        assertThat(records).hasSize(1);
        return records.get(0);
    }
}
