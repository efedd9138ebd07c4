package dev.tidemark.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.time.TimeSettings;
import dev.tidemark.windows.Aggregates;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TestPipelineTest {
    record Click(String user, long at) {}

    record Count(String user, long windowStart, long clicks) {}

    private final Pipeline clicksPerMinute = job -> job.source("clicks", Click.class)
            .timestamps(Click::at)
            .outOfOrderness(Duration.ZERO)
            .keyBy(Click::user)
            .timeWindow(Duration.ofMinutes(1))
            .aggregate(Aggregates.count(), (user, window, clicks) -> new Count(user, window.start(), clicks))
            .name("per-minute")
            .to("counts");

    private final Pipeline echo = job -> job.source("in", String.class).to("out");

    @Test
    void windowWaitsForTheSlowestPartitionAcrossARestart() {
        try (TestPipeline pipeline =
                TestPipeline.builder(clicksPerMinute).partitions(2).start()) {
            TestInput<Object> clicks = pipeline.input("clicks");
            TestOutput<Count> counts = pipeline.output("counts", Count.class);

            clicks.partition(0).send(new Click("ann", 10_000)).send(new Click("ann", 90_000));
            clicks.partition(1).send(new Click("ann", 50_000));
            counts.expectNothing();

            pipeline.crashAndRestart();
            clicks.partition(1).send(new Click("bob", 65_000));
            counts.expectOnly(new Count("ann", 0, 2));
            assertThat(pipeline.watermark("per-minute")).isEqualTo(64_999);
        }
    }

    @Test
    void aSlowPartitionIsNotIdle() {
        try (TestPipeline pipeline =
                TestPipeline.builder(clicksPerMinute).partitions(2).start()) {
            TestInput<Object> clicks = pipeline.input("clicks");
            TestOutput<Count> counts = pipeline.output("counts", Count.class);

            clicks.partition(1).pause().send(new Click("ann", 20_000));
            clicks.partition(0).send(new Click("ann", 10_000)).send(new Click("ann", 90_000));
            pipeline.advanceClock(Duration.ofMinutes(5));
            counts.expectNothing();

            clicks.partition(1).resume().idle();
            counts.expectOnly(new Count("ann", 0, 2));
        }
    }

    @Test
    void expectationsFailAndSayWhatDiffers() {
        TestPipeline pipeline = TestPipeline.start(echo);
        TestInput<Object> in = pipeline.input("in");
        TestOutput<String> out = pipeline.output("out", String.class);

        in.send("a");
        assertThatThrownBy(out::expectNothing)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("'out'", "[a]");
        in.send("a").send("a");
        assertThatThrownBy(() -> out.expectOnly("a"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("unexpected: [a]");
        in.send("a");
        assertThatThrownBy(() -> out.expectOnly("a", "b"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("missing: [b]");
        in.send("a").send("b");
        assertThatThrownBy(() -> out.expectInOrder("b", "a")).isInstanceOf(AssertionError.class);
        out.expectNothing();
    }

    @Test
    void recordsWaitInABatchAndWhileTheApplicationIsDown() {
        TestPipeline pipeline = TestPipeline.start(echo);
        TestOutput<String> out = pipeline.output("out", String.class);
        pipeline.inOneBatch(() -> {
            pipeline.input("in").send("a");
            out.expectNothing();
        });
        out.expectOnly("a");

        pipeline.crash();
        pipeline.input("in").send("b");
        out.expectNothing();
        pipeline.restart();
        out.expectOnly("b");
    }

    @Test
    void anApplicationsOwnSettingsApply() {
        TidemarkSettings settings = TidemarkSettings.builder("shop")
                .time(TimeSettings.defaults().withMaxFutureSkew(Duration.ofSeconds(1)))
                .build();
        TestPipeline pipeline = TestPipeline.builder(echo).settings(settings).start();
        pipeline.input("in").send("early", 1001);
        pipeline.output("shop-dead-letter", String.class).expectOnly("early");
    }

    @Test
    void misuseIsRefusedWithTheFix() {
        TestPipeline pipeline = TestPipeline.builder(echo).clock(10).start();
        assertThatThrownBy(() -> TestPipeline.builder(echo).partitions("inn", 2).start())
                .hasMessageContaining("Use one of [in]");
        assertThatThrownBy(() -> pipeline.input("inn")).hasMessageContaining("Use one of [in]");
        assertThatThrownBy(() -> pipeline.output("outt", String.class)).hasMessageContaining("Use one of [out]");
        assertThatThrownBy(() -> pipeline.watermark("window-1")).hasMessageContaining("Use one of [in]");
        assertThatThrownBy(() -> pipeline.input("in").partition(1)).hasMessageContaining("partitions(...)");
        assertThatThrownBy(() -> pipeline.advanceClockTo(9)).hasMessageContaining("cannot go back");
        assertThatThrownBy(pipeline::restart).hasMessageContaining("crash()");
        assertThatThrownBy(() -> pipeline.input("in").pause().send("a").idle()).hasMessageContaining("unread records");

        pipeline.endOfInput();
        pipeline.output("out", String.class).expectOnly("a");
        assertThatThrownBy(() -> pipeline.input("in").send("b")).hasMessageContaining("after endOfInput()");
    }
}
