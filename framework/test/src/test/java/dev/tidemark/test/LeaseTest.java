package dev.tidemark.test;

import dev.tidemark.Pipeline;
import dev.tidemark.time.TimeSettings;
import dev.tidemark.windows.Aggregates;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Nobody runs ahead of a partition that may have filled up unnoticed. */
class LeaseTest {
    private static final long MINUTE = 60_000;

    record Click(String user) {}

    private static final Click CLICK = new Click("ann");

    private static final Pipeline PER_MINUTE = job -> job.source("clicks", Click.class)
            .keyBy(Click::user)
            .timeWindow(Duration.ofMinutes(1))
            .aggregate(Aggregates.count())
            .to("counts");

    @Test
    void aPartitionThatWasBehindHoldsTimeAfterDowntime() {
        try (TestPipeline pipeline =
                TestPipeline.builder(PER_MINUTE).partitions(2).start()) {
            TestInput<Object> fast = pipeline.input("clicks").partition(0);
            TestInput<Object> sparse = pipeline.input("clicks").partition(1);
            sparse.idle();
            fast.send(CLICK, 30_000);
            sparse.send(CLICK, 25_000).pause();

            pipeline.crash();
            pipeline.advanceClock(Duration.ofHours(1));
            sparse.send(CLICK, 40_000).send(CLICK, 2 * MINUTE);
            fast.send(CLICK, 2 * MINUTE);
            pipeline.restart();
            pipeline.output("counts", Long.class).expectNothing();

            sparse.resume();
            pipeline.output("counts", Long.class).expectOnly(3L);
            pipeline.late(Click.class).expectNothing();
        }
    }

    @Test
    void aBurstAfterSilenceWaitsForEveryPartitionWhicheverLeasesHaveRunOut() {
        for (int silence = 1; silence <= 15; silence++) {
            try (TestPipeline pipeline =
                    TestPipeline.builder(PER_MINUTE).partitions(3).start()) {
                TestInput<Object> clicks = pipeline.input("clicks");
                // Partition 1 goes idle two seconds after the others, so its lease ends later.
                pipeline.advanceClock(Duration.ofSeconds(2));
                clicks.partition(1).send(CLICK, 1);
                pipeline.advanceClock(Duration.ofSeconds(28));
                pipeline.advanceClock(Duration.ofSeconds(2));
                pipeline.advanceClock(Duration.ofSeconds(silence));

                clicks.partition(1).pause().send(CLICK, 2).send(CLICK, 2 * MINUTE);
                clicks.partition(0).send(CLICK, 2 * MINUTE);
                clicks.partition(1).resume();
                pipeline.output("counts", Long.class).expectOnly(2L);
                pipeline.late(Click.class).expectNothing();
            }
        }
    }

    @Test
    void recordsWithUnusableTimestampsDoNotKeepAPartitionFromGoingIdle() {
        try (TestPipeline pipeline = TestPipeline.builder(PER_MINUTE)
                .partitions(2)
                .clock(10 * MINUTE)
                .configure(settings -> settings.time(TimeSettings.defaults().withMaxFutureSkew(Duration.ofHours(1))))
                .start()) {
            pipeline.input("clicks").partition(0).send(CLICK, 1);
            for (int i = 0; i < 4; i++) {
                pipeline.input("clicks").partition(0).send(CLICK, 2 * MINUTE);
                pipeline.input("clicks").partition(1).send(CLICK, Long.MAX_VALUE / 2);
                pipeline.advanceClock(Duration.ofSeconds(10));
            }
            pipeline.output("counts", Long.class).expectOnly(1L);
        }
    }

    @Test
    void aPartitionAddedDuringSilenceMovesTimeThroughTwoShuffles() {
        Pipeline twice = job -> job.source("clicks", Click.class)
                .keyBy(Click::user)
                .timeWindow(Duration.ofMinutes(1))
                .aggregate(Aggregates.count())
                .timeWindowAll(Duration.ofMinutes(2))
                .aggregate(Aggregates.sum(Long::longValue))
                .to("counts");
        try (TestPipeline pipeline = TestPipeline.builder(twice).partitions(1).start()) {
            pipeline.input("clicks").partition(0).send(CLICK, 1);
            pipeline.advanceClock(Duration.ofMinutes(1));
            pipeline.advanceClock(Duration.ofMinutes(1));
            pipeline.addPartitions("clicks", 2);
            pipeline.input("clicks").partition(1).send(CLICK, MINUTE).send(CLICK, 3 * MINUTE);
            pipeline.advanceClock(Duration.ofSeconds(5));
            pipeline.output("counts", Long.class).expectOnly(2L);
        }
    }
}
