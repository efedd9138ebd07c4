package dev.tidemark.test.porting;

import dev.tidemark.Pipeline;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.streams.DataStream;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.time.WatermarkStrategy;
import dev.tidemark.windows.Windows;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The Flink job of docs/migrating.md: each sensor's peak per minute, with late readings set aside. */
class FromFlinkTest {
    record Reading(String sensor, double degrees, long at) {}

    record Peak(String sensor, long windowEnd, double degrees) {}

    private final Pipeline peaks = job -> {
        OutputTag<Reading> late = OutputTag.of("late", Reading.class);
        DataStream<Peak> peaks = job.source("readings", Reading.class)
                .timestamps(Reading::at)
                .watermarks(WatermarkStrategy.forBoundedOutOfOrderness(Duration.ofSeconds(5)))
                .keyBy(Reading::sensor)
                .window(Windows.tumbling(Duration.ofMinutes(1)))
                .sideOutputLateData(late)
                .reduce(
                        (a, b) -> a.degrees() >= b.degrees() ? a : b,
                        (sensor, window, peak) -> new Peak(sensor, window.end(), peak.degrees()))
                .name("peaks");
        peaks.to("peaks");
        peaks.getSideOutput(late).to("late-readings");
    };

    @Test
    void firesAtTheWatermarkAndSetsLateReadingsAside() {
        try (TestPipeline pipeline = TestPipeline.builder(peaks).start()) {
            pipeline.input("readings").send(new Reading("a", 21.5, 1_000)).send(new Reading("a", 0, 64_999));
            pipeline.crashAndRestartWithoutDisk();
            pipeline.input("readings").send(new Reading("a", 19, 2_000));
            pipeline.output("peaks", Peak.class).expectNothing();

            pipeline.input("readings").send(new Reading("a", 0, 65_000)).send(new Reading("a", 99, 3_000));
            pipeline.output("peaks", Peak.class).expectOnly(new Peak("a", 60_000, 21.5));
            pipeline.output("late-readings", Reading.class).expectOnly(new Reading("a", 99, 3_000));
        }
    }
}
