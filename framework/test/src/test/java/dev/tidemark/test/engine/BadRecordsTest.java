package dev.tidemark.test.engine;

import static dev.tidemark.test.engine.Clicks.HOUR;
import static dev.tidemark.test.engine.Clicks.MINUTE;
import static dev.tidemark.test.engine.Clicks.at;
import static dev.tidemark.test.engine.Clicks.click;
import static dev.tidemark.test.engine.Clicks.count;
import static dev.tidemark.test.engine.Clicks.counting;
import static dev.tidemark.test.engine.Clicks.counts;
import static dev.tidemark.test.engine.Clicks.onlyRecord;
import static dev.tidemark.test.engine.Clicks.perMinute;
import static dev.tidemark.test.engine.Clicks.source;
import static dev.tidemark.test.engine.Clicks.unlessBoom;
import static dev.tidemark.test.engine.Clicks.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tidemark.ErrorPolicy;
import dev.tidemark.TidemarkException;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.WindowedStream;
import dev.tidemark.test.TestInput;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.test.TestRecord;
import dev.tidemark.test.engine.Clicks.Click;
import dev.tidemark.test.engine.Clicks.Count;
import dev.tidemark.time.TimeSettings;
import dev.tidemark.windows.Aggregates;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadRecordsTest {
    private static final long NOW = Instant.parse("2025-06-01T00:00:00Z").toEpochMilli();
    private static final TimeSettings SKEW_OF_AN_HOUR = TimeSettings.defaults().withMaxFutureSkew(HOUR);

    private static TestPipeline.Builder guarded() {
        return TestPipeline.builder(counting(source -> source.time(SKEW_OF_AN_HOUR)
                        .name("read")
                        .filter(click -> click.user() == null || unlessBoom(click) != null)
                        .name("check")))
                .partitions(2)
                .clock(NOW);
    }

    static Stream<Arguments> badValues() {
        return Stream.of(
                arguments("not json", "undecodable", "read"),
                arguments("", "undecodable", "read"),
                arguments("{\"user\":\"ann\",\"at\":900000", "undecodable", "read"),
                arguments("{\"user\":\"ann\",\"at\":900000} 1", "undecodable", "read"),
                arguments("{\"user\":\"ann\",\"at\":900000.5}", "undecodable", "read"),
                arguments("{\"user\":\"ann\",\"at\":\"900000\"}", "undecodable", "read"),
                arguments("{\"user\":\"ann\"}", "undecodable", "read"),
                arguments("{\"user\":\"ann\",\"at\":900000,\"x\":" + "[".repeat(100_000), "undecodable", "read"),
                arguments(null, "null-value", "read"),
                arguments("null", "null-value", "read"),
                arguments("{\"user\":\"" + "x".repeat(1 << 20) + "\",\"at\":900000}", "too-large", "read"),
                arguments("{\"user\":\"ann\",\"at\":" + (NOW + 3_600_001) + "}", "future-timestamp", "read"),
                arguments("{\"user\":null,\"at\":900000}", "null-key", "window-1"),
                arguments("{\"user\":\"boom\",\"at\":900000}", "stateless-step-failed", "check"));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("badValues")
    void aBadRecordIsDeadLetteredWholeAndOnceAndMovesNoTime(String value, String reason, String step) {
        byte[] bytes = value == null ? null : utf8(value);
        TestPipeline pipeline = guarded().start();
        pipeline.input("clicks").idle();
        TestInput<Object> clicks = pipeline.input("clicks").partition(1).send(click("ann", "00:10"));
        clicks.sendRaw(utf8("key"), bytes, 77, new RecordHeader("tenant", utf8("acme")));
        pipeline.crashAndRestartWithoutDisk();

        TestRecord<byte[]> letter = onlyRecord(pipeline.deadLetters());
        assertThat(letter.value()).isEqualTo(bytes);
        assertThat(letter.key()).isEqualTo("key");
        assertThat(letter.header("tenant")).isEqualTo("acme");
        assertThat(letter.header("tidemark-error")).isNotBlank().hasSizeLessThan(600);
        assertThat(Stream.of("reason", "step", "topic", "partition", "offset", "timestamp")
                        .map(name -> letter.header("tidemark-" + name)))
                .containsExactly(reason, step, "clicks", "1", "1", "77");
        assertThat(pipeline.watermark("window-1")).isEqualTo(at("00:10") - 1);

        clicks.send(click("ann", "00:20")).send(click("ann", "01:00"));
        counts(pipeline).expectOnly(count("ann", "00:00", 2));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("badValues")
    void eachPolicyStopsTheServiceForItsOwnKindAndLosesNothing(String value, String reason, String step) {
        boolean ofStep = reason.equals("stateless-step-failed");
        TestPipeline pipeline = guarded()
                .configure(settings -> settings.onBadRecord(ErrorPolicy.FAIL).onStatelessError(ErrorPolicy.FAIL))
                .start();
        assertThatThrownBy(() ->
                        pipeline.input("clicks").partition(1).sendRaw(null, value == null ? null : utf8(value), 0))
                .isInstanceOf(TidemarkException.class)
                .hasMessageContainingAll(
                        "'" + step + "'",
                        "topic clicks, partition 1, offset 0",
                        ofStep ? "errors.stateless-step" : "errors.bad-record");
        pipeline.deadLetters().expectNothing();

        pipeline.restartWithSettings(
                ofStep
                        ? settings -> settings.onStatelessError(ErrorPolicy.DEAD_LETTER)
                        : settings -> settings.onBadRecord(ErrorPolicy.DEAD_LETTER));
        assertThat(onlyRecord(pipeline.deadLetters()).header("tidemark-reason")).isEqualTo(reason);
    }

    @Test
    void unknownFieldsAndTheLargestAllowedSkewAreFine() {
        TestPipeline pipeline = guarded().start();
        pipeline.input("clicks")
                .send("{\"user\":\"ann\",\"at\":5,\"device\":{\"os\":[1]}}")
                .send(new Click("bob", NOW + 3_600_000));
        pipeline.endOfInput();
        counts(pipeline).expectOnly(count("ann", "00:00", 1), new Count("bob", NOW + 3_600_000, 1));
    }

    record Visit(String user, Instant at) {}

    @Test
    void aRecordWithoutATimestampIsDeadLettered() {
        TestPipeline pipeline = TestPipeline.start(job -> {
            job.source("visits", Visit.class).instants(Visit::at).to("out");
            job.source("lines", String.class).to("out");
        });
        pipeline.input("visits").send("{\"user\":\"ann\"}");
        pipeline.input("lines").send("no Kafka timestamp", -1);
        assertThat(pipeline.deadLetters().takeRecords())
                .extracting(letter -> letter.header("tidemark-reason"))
                .containsExactly("missing-timestamp", "missing-timestamp");
        pipeline.output("out", String.class).expectNothing();
    }

    @Test
    void timestampsInOtherUnitsGetAHint() {
        try (Warnings warnings = new Warnings()) {
            TestPipeline pipeline = guarded().start();
            pipeline.input("clicks")
                    .send(new Click("ann", NOW * 1000))
                    .send(new Click("ann", NOW / 1000))
                    .send(new Click("ann", NOW / 1000));
            assertThat(onlyRecord(pipeline.deadLetters()).header("tidemark-error"))
                    .contains("microseconds");
            assertThat(warnings.containing("looks like seconds")).hasSize(1);
        }
    }

    @Test
    void warningsAreRateLimitedAndSayHowManyWereSkipped() {
        try (Warnings warnings = new Warnings()) {
            TestPipeline pipeline = guarded().start();
            pipeline.inOneBatch(() -> IntStream.range(0, 1000)
                    .forEach(i -> pipeline.input("clicks").send("secret " + i)));
            assertThat(warnings.containing("test-dead-letter")).hasSize(1);

            pipeline.advanceClock(Duration.ofSeconds(10));
            pipeline.input("clicks").send("secret");
            assertThat(warnings.containing("test-dead-letter"))
                    .hasSize(2)
                    .last()
                    .asString()
                    .contains("999 more");
            assertThat(warnings.containing("secret")).isEmpty();
            assertThat(warnings.containing("..")).isEmpty();
            assertThat(pipeline.deadLetters().take()).hasSize(1001);
        }
    }

    @Test
    void aFlatMapThatFailsHalfwayEmitsNothing() {
        TestPipeline pipeline = TestPipeline.start(job -> source(job)
                .<String>flatMap((click, out) -> {
                    out.collect("before");
                    out.collect(unlessBoom(click).user());
                })
                .print());
        pipeline.input("clicks").send(click("boom", "00:10")).send(click("ann", "00:20"));
        pipeline.printed().expectInOrder("before", "ann");
        assertThat(pipeline.deadLetters().take()).hasSize(1);
    }

    @Test
    void aResultThatALaterMapRefusesIsDeadLetteredAsJsonAndTheOthersGoOn() {
        TestPipeline pipeline = TestPipeline.start(job -> perMinute(source(job).keyBy(Click::user))
                .map(count -> unlessBoom(new Click(count.user(), count.start())))
                .to("out"));
        pipeline.input("clicks")
                .send(click("boom", "00:10"))
                .send(click("ann", "00:20"))
                .send(click("ann", "01:00"));
        pipeline.output("out", Click.class).expectOnly(click("ann", "00:00"));
        pipeline.output("test-dead-letter", Count.class).expectOnly(count("boom", "00:00", 1));
    }

    @Test
    void aValueThatGrowsPastTheLimitIsRefusedAtTheShuffleAndAtTheSink() {
        TestPipeline pipeline = TestPipeline.builder(job -> {
                    DataStream<Click> grown =
                            source(job).map(click -> new Click(click.user().repeat(1000), click.at()));
                    grown.to("copies");
                    grown.keyBy(Click::at).sortByEventTime().name("sort").to("sorted");
                })
                .configure(settings -> settings.maxRecordSize(2048))
                .start();
        pipeline.input("clicks").send(click("ann", "00:10"));
        assertThat(pipeline.deadLetters().takeRecords()).hasSize(2).allSatisfy(letter -> {
            assertThat(letter.header("tidemark-error")).contains("tidemark.max-record-size is 2048");
            assertThat(letter.value()).asString().isEqualTo("{\"user\":\"ann\",\"at\":10000}");
        });
        assertThat(pipeline.watermark("sort")).isEqualTo(Long.MIN_VALUE);
    }

    @ParameterizedTest(name = "combined {0}")
    @ValueSource(booleans = {true, false})
    void noSizeOfKeyStopsTheService(boolean combined) {
        TestPipeline pipeline = TestPipeline.builder(job -> {
                    WindowedStream<String, Click> windows =
                            source(job).keyBy(Click::user).timeWindow(MINUTE);
                    DataStream<Long> times = combined
                            ? windows.aggregate(Aggregates.reducing((Click one, Click other) -> one))
                                    .map(Click::at)
                            : windows.apply(
                                    (user, window, clicks) -> clicks.get(0).at());
                    times.to("out");
                })
                .configure(settings -> settings.maxRecordSize(1024))
                .start();
        IntStream.rangeClosed(1, 1100)
                .forEach(length -> pipeline.input("clicks").send(new Click("x".repeat(length), 1)));
        pipeline.endOfInput();

        int counted = pipeline.output("out", Long.class).take().size();
        assertThat(counted).isGreaterThan(400);
        assertThat(pipeline.deadLetters().take()).hasSize(1100 - counted);
    }
}
