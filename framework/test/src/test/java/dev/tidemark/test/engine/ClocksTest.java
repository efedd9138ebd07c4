package dev.tidemark.test.engine;

import static dev.tidemark.test.engine.Clicks.HOUR;
import static dev.tidemark.test.engine.Clicks.MINUTE;
import static dev.tidemark.test.engine.Clicks.at;
import static dev.tidemark.test.engine.Clicks.click;
import static dev.tidemark.test.engine.Clicks.count;
import static dev.tidemark.test.engine.Clicks.counting;
import static dev.tidemark.test.engine.Clicks.counts;
import static dev.tidemark.test.engine.Clicks.perMinute;
import static dev.tidemark.test.engine.Clicks.source;

import dev.tidemark.Pipeline;
import dev.tidemark.test.TestInput;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.test.engine.Clicks.Click;
import dev.tidemark.time.TimeCharacteristic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClocksTest {
    private static TestPipeline.Builder under(TimeCharacteristic clock) {
        return TestPipeline.builder(counting())
                .clock(at("10:00"))
                .configure(settings -> settings.timeCharacteristic(clock));
    }

    @Test
    void eventTimeFollowsTheDataAndNotTheClock() {
        TestPipeline pipeline = under(TimeCharacteristic.EVENT).start();
        pipeline.input("clicks").send(click("ann", "00:10")).send(click("ann", "00:20"));
        pipeline.advanceClock(HOUR);
        counts(pipeline).expectNothing();

        pipeline.input("clicks").send(click("ann", "01:00"));
        counts(pipeline).expectOnly(count("ann", "00:00", 2));
    }

    @ParameterizedTest
    @EnumSource(names = {"INGESTION", "PROCESSING"})
    void theWallClockClosesWindowsWithoutTraffic(TimeCharacteristic clock) {
        TestPipeline pipeline = under(clock).partitions(3).start();
        pipeline.input("clicks")
                .send(click("ann", "00:10"))
                .send(click("ann", "55:00"))
                .send(click("ann", "00:00"));
        pipeline.crashAndRestartWithoutDisk();
        pipeline.advanceClockTo(at("10:59"));
        counts(pipeline).expectNothing();

        pipeline.advanceClockTo(at("11:00"));
        counts(pipeline).expectOnly(count("ann", "10:00", 3));
        pipeline.late(Click.class).expectNothing();
    }

    @Test
    void theClockChosenInCodeWinsOverTheSetting() {
        TestPipeline pipeline = TestPipeline.builder(
                        job -> job.timeCharacteristic(TimeCharacteristic.PROCESSING), counting())
                .clock(at("10:00"))
                .start();
        pipeline.input("clicks").send(click("ann", "00:10"));
        pipeline.advanceClock(MINUTE);
        counts(pipeline).expectOnly(count("ann", "10:00", 1));
    }

    @Test
    void ingestionTimeIsTheBrokersAppendTimeHoweverLateItIsRead() {
        TestPipeline pipeline =
                under(TimeCharacteristic.INGESTION).logAppendTime("clicks").start();
        TestInput<Object> clicks = pipeline.input("clicks").pause().send(click("ann", "00:00"));
        pipeline.advanceClockTo(at("12:30"));
        clicks.send(click("ann", "00:00"));
        pipeline.advanceClockTo(at("20:00"));
        counts(pipeline).expectNothing();

        clicks.resume();
        counts(pipeline).expectInOrder(count("ann", "10:00", 1), count("ann", "12:00", 1));
    }

    @Test
    void withoutAppendTimeIngestionTimeIsThatOfReading() {
        TestPipeline pipeline = under(TimeCharacteristic.INGESTION).start();
        TestInput<Object> clicks = pipeline.input("clicks").pause().send(click("ann", "00:00"));
        pipeline.advanceClockTo(at("20:00"));
        clicks.resume();
        pipeline.advanceClock(MINUTE);
        counts(pipeline).expectOnly(count("ann", "20:00", 1));
    }

    @Test
    void ingestionTimeIsTheSameInEveryLaterStep() {
        Pipeline heldThenCounted = job -> perMinute(source(job)
                        .keyBy(Click::user)
                        .sortByEventTime()
                        .timestamps(Click::at)
                        .keyBy(Click::user))
                .to("counts");
        TestPipeline pipeline = TestPipeline.builder(heldThenCounted)
                .clock(at("10:30"))
                .configure(settings -> settings.timeCharacteristic(TimeCharacteristic.INGESTION))
                .start();
        pipeline.input("clicks").send(click("ann", "00:10"));
        pipeline.advanceClockTo(at("30:00"));
        counts(pipeline).expectOnly(count("ann", "10:00", 1));
    }
}
