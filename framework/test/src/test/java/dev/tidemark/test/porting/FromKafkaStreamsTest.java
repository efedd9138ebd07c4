package dev.tidemark.test.porting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.Pipeline;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.windows.Aggregates;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.junit.jupiter.api.Test;

/** The Kafka Streams topology of docs/migrating.md: a windowed word count that emits final results. */
class FromKafkaStreamsTest {
    record WordCount(String word, long minute, long count) {}

    private final Pipeline wordCount = job -> job.source("lines", Serdes.String())
            .<String>flatMap((line, out) -> List.of(line.split(" ", -1)).forEach(out::collect))
            .keyBy(word -> word)
            .timeWindow(Duration.ofMinutes(1))
            .aggregate(Aggregates.count(), (word, minute, count) -> new WordCount(word, minute.start(), count))
            .to("word-counts");

    @Test
    void countsByTheKafkaTimestampAndEmitsOnlyFinalResults() {
        try (TestPipeline pipeline = TestPipeline.builder(wordCount).start()) {
            pipeline.input("lines").send("ebb and flow", 1_000);
            pipeline.crashAndRestartWithoutDisk();
            pipeline.input("lines").send("ebb", 2_000);
            pipeline.output("word-counts", WordCount.class).expectNothing();

            pipeline.input("lines").send("tide", 70_000);
            assertThat(pipeline.output("word-counts", WordCount.class).take())
                    .containsExactlyInAnyOrder(
                            new WordCount("ebb", 0, 2), new WordCount("and", 0, 1), new WordCount("flow", 0, 1));
        }
    }
}
