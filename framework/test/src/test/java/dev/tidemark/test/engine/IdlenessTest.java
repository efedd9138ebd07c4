package dev.tidemark.test.engine;

import static dev.tidemark.test.engine.Clicks.HOUR;
import static dev.tidemark.test.engine.Clicks.MINUTE;
import static dev.tidemark.test.engine.Clicks.at;
import static dev.tidemark.test.engine.Clicks.click;
import static dev.tidemark.test.engine.Clicks.count;
import static dev.tidemark.test.engine.Clicks.counting;
import static dev.tidemark.test.engine.Clicks.countingWith;
import static dev.tidemark.test.engine.Clicks.countingWithoutShuffle;
import static dev.tidemark.test.engine.Clicks.counts;
import static dev.tidemark.test.engine.Clicks.perMinute;
import static dev.tidemark.test.engine.Clicks.source;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.Pipeline;
import dev.tidemark.test.TestInput;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.test.engine.Clicks.Click;
import dev.tidemark.test.engine.Clicks.Count;
import dev.tidemark.time.TimeSettings;
import dev.tidemark.time.WhenQuiet;
import dev.tidemark.windows.Aggregates;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IdlenessTest {
    private static final TimeSettings ADVANCE = TimeSettings.defaults().withWhenQuiet(WhenQuiet.ADVANCE);
    private static final TimeSettings IDLE_AFTER_A_SECOND =
            TimeSettings.defaults().withIdleTimeout(Duration.ofSeconds(1));

    @ParameterizedTest(name = "shuffle {0}, restart {1}")
    @CsvSource({"true,false", "true,true", "false,false", "false,true"})
    void onePartitionOfEightThatNeverGetsARecordHoldsTimeForTheIdleTimeout(boolean shuffle, boolean restart) {
        TestPipeline pipeline = TestPipeline.builder(shuffle ? counting() : countingWithoutShuffle())
                .partitions(8)
                .start();
        if (restart) {
            pipeline.crashAndRestartWithoutDisk();
        }
        pipeline.advanceClockTo(at("00:20"));
        for (int partition = 0; partition < 7; partition++) {
            pipeline.input("clicks")
                    .partition(partition)
                    .send(click("user" + partition, "00:10"))
                    .send(click("user" + partition, "01:00"));
        }
        pipeline.advanceClockTo(at("00:30") - 1);
        assertThat(pipeline.watermark("window-1")).isEqualTo(Long.MIN_VALUE);

        pipeline.advanceClockTo(at("00:30"));
        assertThat(pipeline.watermark("window-1")).isEqualTo(at("01:00") - 1);
        assertThat(counts(pipeline).take()).extracting(Count::clicks).containsExactly(1L, 1L, 1L, 1L, 1L, 1L, 1L);
    }

    @Test
    void anIdlePartitionStaysOutOfTheWayAfterARestartWithoutAnotherTimeout() {
        TestPipeline pipeline = TestPipeline.builder(counting()).partitions(2).start();
        pipeline.advanceClock(MINUTE);
        pipeline.crashAndRestartWithoutDisk();
        pipeline.input("clicks").send(click("ann", "00:10")).send(click("ann", "01:00"));
        counts(pipeline).expectOnly(count("ann", "00:00", 1));
    }

    @Test
    void withoutAShuffleAnIdlePartitionsWindowsFollowTheOthers() {
        TestPipeline pipeline =
                TestPipeline.builder(countingWithoutShuffle()).partitions(2).start();
        pipeline.input("clicks").partition(1).send(click("bob", "00:10"));
        pipeline.input("clicks").send(click("ann", "05:00"));
        counts(pipeline).expectNothing();

        pipeline.advanceClock(Duration.ofSeconds(30));
        counts(pipeline).expectOnly(count("bob", "00:00", 1));
    }

    private static TestPipeline fourRecordsThenSilence(Pipeline counting) {
        TestPipeline pipeline =
                TestPipeline.builder(counting).partitions(3).clock(at("00:40")).start();
        List.of("00:10", "00:20", "00:30", "00:40")
                .forEach(time -> pipeline.input("clicks").send(click("ann", time)));
        return pipeline;
    }

    @Test
    void advanceClosesTheLastWindowAtTheWallClocksPace() {
        TestPipeline pipeline = fourRecordsThenSilence(countingWith(ADVANCE));
        // Quiet from 01:10, with 20 s of the window to go.
        pipeline.advanceClockTo(at("01:29"));
        counts(pipeline).expectNothing();

        pipeline.advanceClockTo(at("01:30"));
        counts(pipeline).expectOnly(count("ann", "00:00", 4));
        pipeline.advanceClock(HOUR);
        counts(pipeline).expectNothing();
    }

    @Test
    void holdKeepsTheLastWindowOpen() {
        TestPipeline pipeline = fourRecordsThenSilence(counting());
        pipeline.advanceClock(Duration.ofDays(1));
        counts(pipeline).expectNothing();
        assertThat(pipeline.watermark("window-1")).isEqualTo(at("00:40") - 1);

        pipeline.input("clicks").send(click("ann", "00:50")).send(click("ann", "01:00"));
        counts(pipeline).expectOnly(count("ann", "00:00", 5));
    }

    @Test
    void advanceNeverPassesNowMinusTheDisorder() {
        TestPipeline pipeline = TestPipeline.start(countingWith(ADVANCE.withOutOfOrderness(Duration.ofSeconds(10))));
        pipeline.input("clicks").send(click("ann", "05:00"));
        pipeline.advanceClockTo(at("04:00"));
        assertThat(pipeline.watermark("window-1")).isEqualTo(at("04:50") - 1);
        pipeline.advanceClockTo(at("20:00"));
        assertThat(pipeline.watermark("window-1")).isEqualTo(at("19:50") - 1);
    }

    @Test
    void advanceDoesNotCountDowntimeAsQuiet() {
        TestPipeline pipeline = fourRecordsThenSilence(countingWith(ADVANCE));
        pipeline.advanceClockTo(at("01:15"));
        pipeline.crash();
        pipeline.advanceClock(HOUR);
        pipeline.restart();
        counts(pipeline).expectNothing();

        pipeline.advanceClock(Duration.ofSeconds(15));
        counts(pipeline).expectOnly(count("ann", "00:00", 4));
    }

    @Test
    void advanceReachesTheSecondOfTwoWindows() {
        TestPipeline pipeline = fourRecordsThenSilence(
                job -> perMinute(source(job).time(ADVANCE).keyBy(Click::user))
                        .timeWindowAll(Duration.ofMinutes(5))
                        .aggregate(Aggregates.sum(Count::clicks))
                        .to("totals"));
        pipeline.advanceClockTo(at("06:00"));
        pipeline.output("totals", Long.class).expectOnly(4L);
    }

    @Test
    void aPartitionWithABacklogIsNotIdleHoweverSlowlyItIsRead() {
        TestPipeline pipeline = TestPipeline.builder(countingWith(IDLE_AFTER_A_SECOND))
                .partitions(2)
                .start();
        TestInput<Object> slow = pipeline.input("clicks")
                .partition(1)
                .pause()
                .send(click("ann", "00:20"))
                .send(click("ann", "01:00"));
        pipeline.advanceClock(Duration.ofSeconds(5));
        pipeline.input("clicks").send(click("ann", "00:10")).send(click("bob", "09:00"));
        pipeline.advanceClock(Duration.ofSeconds(5));
        counts(pipeline).expectNothing();

        slow.resume();
        counts(pipeline).expectOnly(count("ann", "00:00", 2));
        pipeline.late(Click.class).expectNothing();
    }

    @ParameterizedTest(name = "down for {0} ms")
    @ValueSource(longs = {0, 3_600_000})
    void aPartitionThatWasIdleAndFilledUpDuringDowntimeLosesNothing(long downtime) {
        TestPipeline pipeline = TestPipeline.builder(countingWith(IDLE_AFTER_A_SECOND))
                .partitions(2)
                .start();
        pipeline.advanceClock(Duration.ofSeconds(2));
        pipeline.input("clicks").send(click("bob", "00:00"));
        assertThat(pipeline.watermark("window-1")).isEqualTo(-1);

        pipeline.crash();
        pipeline.advanceClock(Duration.ofMillis(downtime));
        for (int minute = 0; minute <= 60; minute++) {
            pipeline.input("clicks")
                    .send(click("ann", minute + ":10"))
                    .partition(1)
                    .send(click("ann", minute + ":20"));
        }
        TestInput<Object> readLast = pipeline.input("clicks").partition(1).pause();
        pipeline.restart();
        counts(pipeline).expectNothing();

        readLast.resume();
        pipeline.late(Click.class).expectNothing();
        assertThat(counts(pipeline).take())
                .filteredOn(count -> count.user().equals("ann"))
                .hasSize(60)
                .allMatch(count -> count.clicks() == 2);
    }

    @Test
    void anIdlePartitionThatIsNotReadHoldsTimeOnceItsLeaseLapses() {
        TestPipeline pipeline = TestPipeline.builder(countingWith(IDLE_AFTER_A_SECOND))
                .partitions(2)
                .start();
        pipeline.advanceClock(Duration.ofSeconds(2));
        pipeline.input("clicks").send(click("ann", "00:10"));
        TestInput<Object> stuck = pipeline.input("clicks")
                .partition(1)
                .pause()
                .send(click("ann", "00:20"))
                .send(click("bob", "01:00"));
        pipeline.advanceClock(Duration.ofSeconds(10));
        pipeline.input("clicks").send(click("bob", "05:00"));
        counts(pipeline).expectNothing();

        stuck.resume();
        counts(pipeline).expectOnly(count("ann", "00:00", 2));
    }

    @Test
    void advanceLetsFiveHundredOldRecordsThatAreReadSlowlyMakeOneResult() {
        TestPipeline pipeline = TestPipeline.builder(countingWith(ADVANCE.withIdleTimeout(Duration.ofSeconds(1))))
                .partitions(2)
                .clock(Duration.ofDays(365).toMillis())
                .start();
        TestInput<Object> clicks = pipeline.input("clicks");
        for (int batch = 0; batch < 50; batch++) {
            clicks.pause();
            for (int i = 0; i < 10; i++) {
                clicks.send(new Click("ann", batch * 1000L + i));
            }
            pipeline.advanceClock(Duration.ofSeconds(5));
            clicks.resume();
        }
        counts(pipeline).expectNothing();

        pipeline.advanceClock(MINUTE);
        counts(pipeline).expectOnly(count("ann", "00:00", 500));
        pipeline.late(Click.class).expectNothing();
    }

    @Test
    void oldRecordsOfAPartitionThatReturnsFromIdleAreLate() {
        TestPipeline pipeline = TestPipeline.builder(counting()).partitions(2).start();
        pipeline.input("clicks").send(click("ann", "05:00"));
        pipeline.input("clicks").partition(1).idle().send(click("bob", "00:10"));
        pipeline.late(Click.class).expectOnly(click("bob", "00:10"));
    }

    @Test
    void theLastResultOfAnIdleBranchIsLateWhereTwoWindowsMeet() {
        TestPipeline pipeline = TestPipeline.start(job -> perMinute(source(job).keyBy(Click::user))
                .union(perMinute(
                        job.source("taps", Click.class).timestamps(Click::at).keyBy(Click::user)))
                .timeWindowAll(MINUTE)
                .aggregate(Aggregates.sum(Count::clicks))
                .to("totals"));
        pipeline.input("clicks").send(click("ann", "00:10")).idle();
        pipeline.input("taps").send(click("bob", "05:00"));
        pipeline.input("clicks").send(click("ann", "05:00"));
        pipeline.late(Count.class).expectOnly(count("ann", "00:00", 1));
    }
}
