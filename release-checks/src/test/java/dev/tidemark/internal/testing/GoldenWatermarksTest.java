package dev.tidemark.internal.testing;

import dev.tidemark.internal.testing.Story.Event;
import dev.tidemark.release.Project;
import dev.tidemark.streams.KafkaSink;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** An application takes its time from the watermark entries that an upstream application of each release wrote. */
class GoldenWatermarksTest {
    private static final String FILE = "published-watermarks.txt";

    @BeforeAll
    static void recordIfAsked() throws IOException {
        if (Project.records("formats")) {
            Story upstream = new Story(
                    "upstream",
                    job -> job.source("left", Event.class)
                            .to(KafkaSink.<Event>topic("published").withWatermarks()),
                    List.of());
            try (Timeline timeline = upstream.timeline(EngineOptions.DEFAULT)) {
                upstream.begin(timeline);
                GoldenLog.ofPublished(timeline, "published").write(Golden.CURRENT.resolve(FILE));
            }
        }
    }

    /** The upstream watermark stands at 44, though a record of time 55 is there. */
    @Test
    void windowsCloseUpToThePublishedWatermarkAndTheRestContinue() throws IOException {
        for (Path file : Golden.named(FILE)) {
            try (Timeline timeline = downstreamOf(GoldenLog.read(file))) {
                timeline.restart();
                timeline.output("out", String.class).expectOnly("a 0..23 1", "b 0..23 2");
                timeline.endOfInput();
                timeline.output("out", String.class).expectOnly("a 23..46 12", "a 46..69 16", "b 46..69 32");
            }
        }
    }

    @Test
    void aNewerEntryIsRefusedByName() throws IOException {
        GoldenLog newer = GoldenLog.read(Golden.named(FILE).get(0))
                .edited(line -> line.replaceFirst("^(watermark( \\S+){5} )01", "$163"));
        try (Timeline timeline = downstreamOf(newer)) {
            Golden.assertRefused("watermark entry", timeline::restart);
        }
    }

    private static Timeline downstreamOf(GoldenLog log) {
        TimelineBuilder builder = new TimelineBuilder(
                EngineOptions.DEFAULT, List.of(job -> Stories.sums(job.source("published", Event.class)
                                .timeFrom(Story.SETTINGS.applicationId())
                                .keyBy(Event::key)
                                .timeWindow(Duration.ofMillis(23)))
                        .to("out")));
        Timeline timeline = new Timeline(builder);
        log.loadInto(timeline);
        return timeline;
    }
}
