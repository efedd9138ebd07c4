package dev.tidemark.test.engine;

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
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.ErrorPolicy;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.test.TestRecord;
import dev.tidemark.test.engine.Clicks.Click;
import dev.tidemark.time.TimeSettings;
import dev.tidemark.time.WatermarkGenerator;
import dev.tidemark.time.WatermarkOutput;
import dev.tidemark.time.WatermarkStrategy;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WatermarksTest {
    private static final String STEP = "window-1";

    private static TestPipeline startWith(WatermarkStrategy<Click> strategy) {
        return TestPipeline.start(counting(source -> source.watermarks(strategy)));
    }

    private static final class TenSecondsBehind implements WatermarkGenerator<Click> {
        private long largest = Long.MIN_VALUE + 10_000;

        @Override
        public void onEvent(Click click, long timestamp, WatermarkOutput output) {
            largest = Math.max(largest, timestamp);
        }

        @Override
        public void onPeriodicEmit(WatermarkOutput output) {
            output.emitWatermark(largest - 10_000);
        }
    }

    @Test
    void byDefaultTimeIsTheKafkaTimestampWithTenSecondsOfDisorder() {
        TestPipeline pipeline = TestPipeline.start(job ->
                perMinute(job.source("clicks", Click.class).keyBy(Click::user)).to("counts"));
        assertThat(pipeline.watermark(STEP)).isEqualTo(Long.MIN_VALUE);

        pipeline.input("clicks").send(click("ann", "50:00"), at("00:30")).send(click("ann", "50:00"), at("01:10"));
        assertThat(pipeline.watermark(STEP)).isEqualTo(at("01:00") - 1);
        counts(pipeline).expectOnly(count("ann", "00:00", 1));
    }

    @Test
    void monotonicWatermarksTrailTheLargestTimestampByAMillisecond() {
        TestPipeline pipeline = startWith(WatermarkStrategy.forMonotonousTimestamps());
        pipeline.input("clicks").send(click("ann", "00:30")).send(click("ann", "00:10"));
        assertThat(pipeline.watermark(STEP)).isEqualTo(at("00:30") - 1);
    }

    @Test
    void boundedWatermarksAdmitRecordsWithinTheBound() {
        TestPipeline pipeline = startWith(WatermarkStrategy.forBoundedOutOfOrderness(Duration.ofSeconds(5)));
        pipeline.input("clicks")
                .send(click("ann", "01:04"))
                .send(click("ann", "00:59"))
                .send(click("ann", "01:05"))
                .send(click("ann", "00:58"));
        counts(pipeline).expectOnly(count("ann", "00:00", 1));
        pipeline.late(Click.class).expectOnly(click("ann", "00:58"));
    }

    @Test
    void settingsForTheTopicWinOverThoseInCode() {
        TestPipeline pipeline = TestPipeline.builder(counting())
                .configure(settings ->
                        settings.sourceTime("clicks", TimeSettings.defaults().withOutOfOrderness(MINUTE)))
                .start();
        pipeline.input("clicks").send(click("ann", "05:00"));
        assertThat(pipeline.watermark(STEP)).isEqualTo(at("04:00") - 1);
    }

    @Test
    void aPeriodicGeneratorIsAskedAtTheConfiguredIntervalAndItsWatermarkSurvivesARestart() {
        TestPipeline pipeline = TestPipeline.builder(counting(source -> source.watermarks(TenSecondsBehind::new)))
                .configure(settings -> settings.watermarkInterval(Duration.ofMillis(500)))
                .start();
        pipeline.input("clicks").send(click("ann", "00:30"));
        pipeline.advanceClockTo(499);
        assertThat(pipeline.watermark(STEP)).isEqualTo(Long.MIN_VALUE);
        pipeline.advanceClockTo(500);
        assertThat(pipeline.watermark(STEP)).isEqualTo(at("00:20"));

        pipeline.crashAndRestart();
        pipeline.input("clicks").send(click("ann", "00:15"));
        pipeline.advanceClockTo(1000);
        assertThat(pipeline.watermark(STEP)).isEqualTo(at("00:20"));
    }

    @Test
    void aPeriodicGeneratorNeverSeesARecordThatIsDeadLetteredFurtherOn() {
        TestPipeline pipeline = TestPipeline.start(
                counting(source -> source.watermarks(TenSecondsBehind::new).map(Clicks::unlessBoom)));
        pipeline.input("clicks").send(click("ann", "00:30")).send(click("boom", "30:00"));
        pipeline.advanceClockTo(100);
        assertThat(pipeline.watermark(STEP)).isEqualTo(at("00:20"));
    }

    @Test
    void aPunctuatedWatermarkTakesEffectAfterItsRecord() {
        TestPipeline pipeline = startWith(WatermarkStrategy.punctuated(
                click -> click.user().equals("last") ? OptionalLong.of(at("01:00")) : OptionalLong.empty()));
        pipeline.input("clicks").send(click("ann", "09:00")).send(click("ann", "00:10"));
        counts(pipeline).expectNothing();

        pipeline.input("clicks").send(click("last", "00:20"));
        counts(pipeline).expectOnly(count("ann", "00:00", 1), count("last", "00:00", 1));
    }

    @Test
    void aRecordOnWhichTheGeneratorThrowsIsDeadLetteredAndNotCounted() {
        TestPipeline pipeline = startWith(WatermarkStrategy.punctuated(
                click -> OptionalLong.of(unlessBoom(click).at())));
        pipeline.inOneBatch(() -> pipeline.input("clicks")
                .send(click("ann", "00:10"))
                .send(click("boom", "00:20"))
                .send(click("ann", "01:00")));
        counts(pipeline).expectOnly(count("ann", "00:00", 1));
        assertThat(onlyRecord(pipeline.deadLetters()).header("tidemark-reason")).isEqualTo("stateless-step-failed");

        pipeline.restartWithSettings(settings -> settings.onStatelessError(ErrorPolicy.FAIL));
        assertThatThrownBy(() -> pipeline.input("clicks").send(click("boom", "01:20")))
                .hasMessageContainingAll("offset 3", "no boom allowed", "tidemark.errors.stateless-step");
    }

    @Test
    void anAssignmentAfterAMapReplacesThatOfTheSource() {
        TestPipeline pipeline = TestPipeline.start(
                counting(source -> source.map(click -> new Click(click.user(), click.at() - at("10:00")))
                        .timestamps(Click::at)
                        .watermarks(WatermarkStrategy.forMonotonousTimestamps())));
        pipeline.input("clicks")
                .send(click("ann", "10:10"))
                .send(click("ann", "10:20"))
                .send(click("ann", "11:00"));
        assertThat(pipeline.watermark(STEP)).isEqualTo(at("01:00") - 1);
        counts(pipeline).expectOnly(count("ann", "00:00", 2));
    }

    @Test
    void aFilteredRecordOnlyMovesTimeThatWasAssignedBeforeTheFilter() {
        TestPipeline before = TestPipeline.start(
                counting(source -> source.filter(click -> !click.user().equals("bot"))));
        TestPipeline after = TestPipeline.start(
                counting(source -> source.filter(click -> !click.user().equals("bot"))
                        .watermarks(WatermarkStrategy.forMonotonousTimestamps())));
        List.of(before, after)
                .forEach(pipeline ->
                        pipeline.input("clicks").send(click("ann", "00:10")).send(click("bot", "05:00")));

        counts(before).expectOnly(count("ann", "00:00", 1));
        counts(after).expectNothing();
        after.endOfInput();
        counts(after).expectOnly(count("ann", "00:00", 1));
    }

    @Test
    void twoInputsTakeTheMinimum() {
        TestPipeline pipeline = TestPipeline.start(job -> perMinute(source(job)
                        .union(job.source("taps", Click.class).timestamps(Click::at))
                        .keyBy(Click::user))
                .to("counts"));
        pipeline.input("clicks").send(click("ann", "00:10")).send(click("ann", "09:00"));
        pipeline.input("taps").send(click("ann", "00:20"));
        assertThat(pipeline.watermark(STEP)).isEqualTo(at("00:10") - 1);

        pipeline.input("taps").send(click("bob", "01:10"));
        counts(pipeline).expectOnly(count("ann", "00:00", 2));
    }

    @Test
    void aLateRecordCarriesItsOriginAndTheWatermarkThatItMissed() {
        TestPipeline pipeline = TestPipeline.start(counting());
        pipeline.inOneBatch(() -> pipeline.input("clicks")
                .send(click("ann", "00:10"))
                .send(click("bob", "02:00"))
                .send(click("ann", "00:20")));

        TestRecord<Click> late = onlyRecord(pipeline.late(Click.class));
        assertThat(late.value()).isEqualTo(click("ann", "00:20"));
        assertThat(late.key()).isEqualTo("ann");
        assertThat(Stream.of("reason", "step", "topic", "partition", "offset", "event-time", "watermark")
                        .map(name -> late.header("tidemark-" + name)))
                .containsExactly("late", STEP, "clicks", "0", "2", "20000", "119999");
    }
}
