package dev.tidemark.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.ErrorPolicy;
import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.dsl.JobBuilder;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Planner;
import dev.tidemark.internal.store.Bundling;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.internal.testing.Deployment;
import dev.tidemark.internal.testing.HostedTask;
import dev.tidemark.internal.testing.MemoryDisk;
import dev.tidemark.internal.testing.MemoryLog;
import dev.tidemark.time.TimeSettings;
import dev.tidemark.time.WhenQuiet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;

/** One seeded run: a scenario, a kind of input, and faults. */
final class Simulation implements Runnable {
    private static final long IDLE_TIMEOUT = 2_000;

    /** What the input does, and with it which records may be late. */
    enum Traffic {
        /** Every partition keeps to its disorder, and none goes idle. Nothing is late. */
        ORDERLY,
        /** Partitions fall silent, and return in step with the others or fill up during downtime. Nothing is late. */
        WITH_PAUSES,
        /** One partition with stragglers. The late records follow from the log alone. */
        ONE_PARTITION,
        /** Stragglers, and partitions that return from idle behind the watermark. Any record may be late. */
        UNRULY
    }

    private final Random random;
    private final Scenario scenario;
    private final Traffic traffic;
    private final boolean fastPaths;
    private final MemoryLog log = new MemoryLog();
    private final AtomicLong clock = new AtomicLong(1_000_000);
    private final Feed feed;
    private final Deployment deployment;
    private final Chaos chaos;

    Simulation(long seed) {
        random = Seeds.random(seed);
        scenario = Scenarios.pick(seed, random);
        traffic = pickTraffic();
        fastPaths = random.nextInt(3) > 0;
        boolean single = traffic == Traffic.ONE_PARTITION;
        // Whether a record that fails in a stateful step has moved time depends on which side of the shuffle it fails.
        feed = new Feed(
                log,
                random,
                scenario,
                single ? 1 : random.nextInt(1, 4),
                scenario.has(Scenario.Trait.FAILS_IN_STATE) && !single);
        long liveBudget = List.of(1L, 1_000L, Long.MAX_VALUE).get(random.nextInt(3));
        List<StoreBackend> disks =
                List.of(new MemoryDisk(liveBudget), new MemoryDisk(liveBudget), new MemoryDisk(liveBudget));
        Pipeline pipeline =
                job -> scenario.pipeline().apply(new Scenario.Inputs(job)).to("out");
        Plan plan = Planner.plan(JobBuilder.declare(List.of(pipeline)), settings(), fastPaths);
        deployment = new Deployment(
                plan,
                log,
                disks.get(0),
                clock::get,
                1_000,
                fastPaths ? Chaos.bundling(random) : Bundling.NEVER,
                line -> {});
        chaos = new Chaos(deployment, log, random, clock, disks);
    }

    private Traffic pickTraffic() {
        if (scenario.has(Scenario.Trait.NEVER_IDLE)) {
            return Traffic.ORDERLY;
        }
        List<Traffic> possible = new ArrayList<>(List.of(Traffic.ORDERLY, Traffic.WITH_PAUSES));
        if (scenario.lateFrom() != null) {
            possible.addAll(List.of(Traffic.UNRULY, Traffic.UNRULY));
            if (!scenario.has(Scenario.Trait.TWO_TOPICS)) {
                possible.add(Traffic.ONE_PARTITION);
            }
        }
        return possible.get(random.nextInt(possible.size()));
    }

    private TidemarkSettings settings() {
        boolean idleness = traffic == Traffic.WITH_PAUSES || traffic == Traffic.UNRULY;
        TimeSettings time = TimeSettings.defaults()
                .withOutOfOrderness(Duration.ofMillis(feed.disorder))
                .withIdleTimeout(Duration.ofMillis(idleness ? IDLE_TIMEOUT : 0))
                .withWhenQuiet(traffic == Traffic.UNRULY && random.nextInt(5) == 0 ? WhenQuiet.ADVANCE : WhenQuiet.HOLD)
                .withMaxDrift(Duration.ofMillis(traffic != Traffic.WITH_PAUSES && random.nextInt(4) == 0 ? 30 : 0));
        return TidemarkSettings.builder("simulation")
                .time(time)
                .shufflePartitions(random.nextInt(1, 4))
                .onStatefulError(
                        scenario.has(Scenario.Trait.FAILS_IN_STATE) ? ErrorPolicy.DEAD_LETTER : ErrorPolicy.FAIL)
                .build();
    }

    @Override
    public void run() {
        for (int phases = random.nextInt(2, 5); phases > 0; phases--) {
            if (traffic == Traffic.WITH_PAUSES) {
                burst();
            } else {
                liveTraffic();
            }
        }
        if (random.nextBoolean()) {
            chaos.endInput();
            chaos.run(random.nextInt(600));
        }
        chaos.settle();
        deployment.endTime();
        clock.addAndGet(ProcessScenarios.MAX_CLOCK_DELAY);
        chaos.settle();
        new Audit(scenario, traffic, feed, log, deployment.plan()).check();
    }

    private void liveTraffic() {
        List<TaskId> talking = traffic == Traffic.UNRULY ? somePartitions() : feed.partitions;
        for (int records = random.nextInt(10, 50); records > 0; records--) {
            TaskId partition = talking.get(random.nextInt(talking.size()));
            if (traffic != Traffic.ORDERLY && random.nextInt(8) == 0) {
                feed.straggler(partition);
            } else {
                feed.orderly(partition);
            }
            chaos.run(random.nextInt(20));
        }
        if (traffic == Traffic.ORDERLY && random.nextBoolean()) {
            chaos.settle();
            checkTimeHasReached(talking);
        }
    }

    /** Some partitions get a backlog, while the others are silent. It starts and ends at rest. */
    private void burst() {
        List<TaskId> talking = somePartitions();
        boolean afterDowntime = random.nextBoolean();
        if (afterDowntime) {
            // With one partition active and the others' leases still valid, only the takeover holds time back.
            feed.catchUp(talking.subList(0, 1));
            chaos.settle();
            deployment.crash();
            clock.addAndGet(random.nextBoolean() ? 0 : random.nextInt(10_000));
        }
        feed.catchUp(talking);
        if (!afterDowntime) {
            chaos.settle();
        }

        for (int records = random.nextInt(10, 50); records > 0; records--) {
            feed.orderly(talking.get(random.nextInt(talking.size())));
        }
        chaos.run(random.nextInt(600));
        chaos.settle();
        clock.addAndGet(IDLE_TIMEOUT);
        chaos.settle();
        checkTimeHasReached(talking);
    }

    private List<TaskId> somePartitions() {
        List<TaskId> shuffled = new ArrayList<>(feed.partitions);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, random.nextInt(1, shuffled.size() + 1));
    }

    /** Ending the input would hide a watermark that is stuck. */
    private void checkTimeHasReached(List<TaskId> talking) {
        long due = talking.stream().mapToLong(feed::earned).min().orElseThrow();
        for (HostedTask task : deployment.tasks()) {
            boolean seesAllSources = task.stage().outputs().isEmpty();
            if (seesAllSources) {
                assertThat(log.describe(task.id()).watermark())
                        .as("the watermark of %s at rest", task.id())
                        .isGreaterThanOrEqualTo(due);
            }
        }
    }

    @Override
    public String toString() {
        return "%s; %s; fast paths %s".formatted(scenario.name(), traffic, fastPaths ? "on" : "off");
    }
}
