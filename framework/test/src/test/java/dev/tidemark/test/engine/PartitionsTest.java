package dev.tidemark.test.engine;

import static dev.tidemark.test.engine.Clicks.click;
import static dev.tidemark.test.engine.Clicks.count;
import static dev.tidemark.test.engine.Clicks.counting;
import static dev.tidemark.test.engine.Clicks.countingWithoutShuffle;
import static dev.tidemark.test.engine.Clicks.counts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.TidemarkException;
import dev.tidemark.test.TestInput;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.test.engine.Clicks.Click;
import dev.tidemark.time.TimeSettings;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitionsTest {
    private static final TimeSettings DRIFT_OF_TWO_MINUTES =
            TimeSettings.defaults().withMaxDrift(Duration.ofMinutes(2));

    private static TestPipeline printingWhatIsRead() {
        return TestPipeline.builder(counting(source -> {
                    source.time(DRIFT_OF_TWO_MINUTES)
                            .map(click -> click.at() / 60_000)
                            .print();
                    return source;
                }))
                .partitions(2)
                .start();
    }

    @Test
    void maxDriftPausesThePartitionThatIsAheadAndNeverTheSlowest() {
        TestPipeline pipeline = printingWhatIsRead();
        TestInput<Object> slow = pipeline.input("clicks").partition(1).send(click("bob", "00:00"));
        IntStream.rangeClosed(1, 6).forEach(minute -> pipeline.input("clicks").send(click("ann", minute + ":00")));
        pipeline.printed().expectInOrder("0", "1", "2", "3");

        slow.send(click("bob", "02:00"));
        pipeline.printed().expectInOrder("2", "4", "5");

        pipeline.endOfInput();
        pipeline.printed().expectInOrder("6");
        assertThat(counts(pipeline).take()).hasSize(8);
    }

    @Test
    void maxDriftDoesNotWaitForAnIdlePartition() {
        TestPipeline pipeline = printingWhatIsRead();
        pipeline.input("clicks").send(click("ann", "10:00")).send(click("ann", "20:00"));
        pipeline.printed().expectInOrder("10");

        pipeline.advanceClock(Duration.ofSeconds(30));
        pipeline.printed().expectInOrder("20");
    }

    @ParameterizedTest(name = "reproducible {0}, partition {1} read first")
    @CsvSource({"false,0,3", "false,1,2", "true,0,2", "true,1,2"})
    void reproducibleTimeMakesTheLateSetIndependentOfTheOrderOfReading(
            boolean reproducible, int readFirst, long counted) {
        TestPipeline pipeline = TestPipeline.builder(counting())
                .partitions(2)
                .configure(settings -> settings.reproducible(reproducible))
                .start();
        TestInput<Object> clicks = pipeline.input("clicks");
        clicks.partition(0)
                .pause()
                .send(click("ann", "00:10"))
                .send(click("bob", "02:00"))
                .send(click("ann", "00:20"));
        clicks.partition(1).pause().send(click("ann", "00:30")).send(click("bob", "02:00"));
        clicks.partition(readFirst).resume().partition(1 - readFirst).resume();

        counts(pipeline).expectOnly(count("ann", "00:00", counted));
        assertThat(pipeline.late(Click.class).take())
                .isEqualTo(counted == 3 ? List.of() : List.of(click("ann", "00:20")));
    }

    @Test
    void withoutAShuffleEachPartitionKeepsItsOwnTimeAndState() {
        TestPipeline pipeline =
                TestPipeline.builder(countingWithoutShuffle()).partitions(2).start();
        pipeline.input("clicks").send(click("ann", "00:10")).send(click("ann", "09:00"));
        counts(pipeline).expectOnly(count("ann", "00:00", 1));

        pipeline.input("clicks").partition(1).send(click("bob", "00:10"));
        pipeline.crashAndRestartWithoutDisk();
        pipeline.input("clicks").partition(1).send(click("bob", "00:20")).send(click("bob", "01:00"));
        counts(pipeline).expectOnly(count("bob", "00:00", 2));
    }

    @Test
    void anAddedPartitionJoinsTheMinimumAndStateSurvives() {
        TestPipeline pipeline = TestPipeline.start(counting());
        pipeline.input("clicks").send(click("ann", "00:10"));
        pipeline.addPartitions("clicks", 2);
        pipeline.input("clicks").send(click("bob", "05:00"));
        counts(pipeline).expectNothing();

        pipeline.input("clicks").partition(1).send(click("ann", "00:20")).send(click("bob", "01:00"));
        counts(pipeline).expectOnly(count("ann", "00:00", 2));
    }

    @Test
    void anAddedPartitionThatStaysEmptyGoesIdle() {
        TestPipeline pipeline = TestPipeline.start(counting());
        pipeline.input("clicks").send(click("ann", "00:10"));
        pipeline.addPartitions("clicks", 2);
        pipeline.input("clicks").send(click("bob", "05:00"));
        pipeline.advanceClock(Duration.ofSeconds(30));
        counts(pipeline).expectOnly(count("ann", "00:00", 1));
    }

    @Test
    void oldRecordsOfAnAddedPartitionAreHandedBackWhole() {
        TestPipeline pipeline = TestPipeline.start(counting());
        pipeline.input("clicks").send(click("ann", "05:00"));
        pipeline.addPartitions("clicks", 2);
        pipeline.inOneBatch(() -> pipeline.input("clicks")
                .partition(1)
                .send(click("bob", "00:10"))
                .send(click("bob", "00:20")));
        pipeline.late(Click.class).expectInOrder(click("bob", "00:10"), click("bob", "00:20"));
    }

    @Test
    void partitionsCannotBeAddedUnderStateThatHasNoShuffle() {
        TestPipeline pipeline =
                TestPipeline.builder(countingWithoutShuffle()).partitions(2).start();
        assertThatThrownBy(() -> pipeline.addPartitions("clicks", 3))
                .isInstanceOf(TidemarkException.class)
                .hasMessageContainingAll("window-1", "2 partitions", "3 partitions");
    }
}
