package dev.tidemark.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.functions.Collector;
import dev.tidemark.internal.dsl.JobBuilder;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Planner;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.internal.testing.Deployment;
import dev.tidemark.internal.testing.HostedTask;
import dev.tidemark.internal.testing.MemoryDisk;
import dev.tidemark.internal.testing.MemoryLog;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.KafkaSink;
import dev.tidemark.time.TimeSettings;
import dev.tidemark.windows.Aggregates;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** One seeded run of two applications, of which the second takes its time from the first, with faults in both. */
final class ChainSimulation implements Runnable {
    private static final long IDLE_TIMEOUT = 2_000;

    /** What stands between the first application's sources and its sink. */
    private enum Upstream {
        NOTHING,
        UNION,
        WINDOWS,
        TWO_WINDOW_STEPS,
        TWO_CHAINS
    }

    record Part(String key, Tally tally) {
        static Part of(Event event) {
            return new Part(event.unless(Event.Flaw.NULL_KEY).key(), Tally.of(event));
        }

        Part plus(Part other) {
            return new Part(key, tally.plus(other.tally));
        }
    }

    private final MemoryLog log = new MemoryLog();
    private final AtomicLong clock = new AtomicLong(1_000_000);
    private final Random random;
    private final Upstream upstream;
    private final boolean pauses;
    private final long small;
    private final long large;
    private final Feed feed;
    private final Application first;
    private final Application second;

    private record Application(Deployment deployment, Chaos chaos) {}

    ChainSimulation(long seed) {
        random = Seeds.random(seed);
        upstream = Upstream.values()[Math.floorMod(seed, Upstream.values().length)];
        pauses = random.nextBoolean();
        small = random.nextInt(2, 12);
        large = small * random.nextInt(1, 6);
        Scenario topics = new Scenario("chain", null, null);
        boolean two = upstream != Upstream.NOTHING && upstream != Upstream.WINDOWS;
        feed = new Feed(
                log, random, two ? topics.with(Scenario.Trait.TWO_TOPICS) : topics, random.nextInt(1, 4), false);
        // With more partitions than keys, some never get a record.
        log.grow("between", random.nextInt(1, 7));
        first = deploy("first", this::publish);
        second = deploy("second", job -> job.source("between", Part.class)
                .timeFrom("first")
                .keyBy(Part::key)
                .timeWindow(Duration.ofMillis(large))
                .aggregate(
                        Aggregates.reducing(Part::plus),
                        (key, window, part) -> Scenarios.line(key, window.end() - 1, part.tally()))
                .name("large")
                .to("out"));
    }

    private void publish(Job job) {
        Scenario.Inputs in = new Scenario.Inputs(job);
        DataStream<Part> parts =
                switch (upstream) {
                    case NOTHING -> in.stream("a").map(Part::of);
                    case UNION -> in.stream("a").union(in.stream("b")).map(Part::of);
                    case WINDOWS -> windows(in, "a");
                    case TWO_WINDOW_STEPS -> windows(in, "a").union(windows(in, "b"));
                    case TWO_CHAINS -> passedOn(in, "a").union(passedOn(in, "b"));
                };
        parts.to(KafkaSink.<Part>topic("between").withKey(Part::key).withWatermarks());
    }

    private DataStream<Part> windows(Scenario.Inputs in, String topic) {
        return in.stream(topic)
                .map(Part::of)
                .keyBy(Part::key)
                .timeWindow(Duration.ofMillis(small))
                .reduce(Part::plus)
                .name("small-" + topic);
    }

    /** The step that publishes holds nothing back, but the one before it does. */
    private DataStream<Part> passedOn(Scenario.Inputs in, String topic) {
        return windows(in, topic)
                .keyBy(Part::key)
                .process((Part part, ProcessContext<String> context, Collector<Part> out) -> out.collect(part))
                .name("pass-" + topic);
    }

    private Application deploy(String name, Pipeline pipeline) {
        TidemarkSettings settings = TidemarkSettings.builder(name)
                .time(TimeSettings.defaults()
                        .withOutOfOrderness(Duration.ofMillis(feed.disorder))
                        .withIdleTimeout(Duration.ofMillis(pauses ? IDLE_TIMEOUT : 0)))
                .shufflePartitions(random.nextInt(1, 4))
                .build();
        List<StoreBackend> disks = List.of(new MemoryDisk(1_000), new MemoryDisk(Long.MAX_VALUE));
        Plan plan = Planner.plan(JobBuilder.declare(List.of(pipeline)), settings, true);
        Deployment deployment =
                new Deployment(plan, log, disks.get(0), clock::get, 1_000, Chaos.bundling(random), line -> {});
        return new Application(deployment, new Chaos(deployment, log, random, clock, disks));
    }

    @Override
    public void run() {
        for (int phases = random.nextInt(2, 5); phases > 0; phases--) {
            phase();
        }
        first.chaos().endInput();
        move(random.nextInt(60));
        first.chaos().settle();
        first.deployment().endTime();
        // Nothing ends the second application but the end that the first has published.
        second.chaos().settle();

        List<Event> good = feed.written.stream()
                .filter(event -> event.flaw() == Event.Flaw.NONE)
                .toList();
        assertThat(log.committed("first-late")).as("late in the first").isEmpty();
        assertThat(log.committed("second-late")).as("late in the second").isEmpty();
        assertThat(log.committed("out").stream().map(record -> new String(record.value(), UTF_8)))
                .containsExactlyInAnyOrderElementsOf(Scenarios.perWindow(good, large, large, Tally::of));
    }

    private void phase() {
        List<TaskId> talking = new ArrayList<>(feed.partitions);
        if (pauses) {
            Collections.shuffle(talking, random);
            talking = talking.subList(0, random.nextInt(1, talking.size() + 1));
            boolean afterDowntime = random.nextBoolean();
            if (afterDowntime) {
                first.deployment().crash();
                clock.addAndGet(random.nextInt(10_000));
            }
            feed.catchUp(talking);
            if (!afterDowntime) {
                first.chaos().settle();
            }
        }
        for (int records = random.nextInt(10, 50); records > 0; records--) {
            feed.orderly(talking.get(random.nextInt(talking.size())));
            move(pauses ? 0 : random.nextInt(3));
        }
        move(random.nextInt(60));
        first.chaos().settle();
        clock.addAndGet(IDLE_TIMEOUT);
        first.chaos().settle();
        if (random.nextBoolean()) {
            second.chaos().settle();
            checkTimeHasReached(talking.stream().mapToLong(feed::earned).min().orElseThrow());
        }
    }

    private void move(int rounds) {
        for (int round = 0; round < rounds; round++) {
            first.chaos().run(random.nextInt(20));
            if (random.nextInt(3) == 0) {
                second.deployment().readInstanceInputs(Set.of());
            }
            second.chaos().run(random.nextInt(20));
        }
    }

    /** A step whose input has all fallen silent holds time before its first open window, and no earlier. */
    private void checkTimeHasReached(long earned) {
        long due = earned;
        for (HostedTask task : first.deployment().tasks()) {
            due = Math.min(due, log.describe(task.id()).progress().activity().nextEventTime() - 1);
        }
        for (HostedTask task : second.deployment().tasks()) {
            assertThat(log.describe(task.id()).watermark())
                    .as("the watermark of %s at rest", task.id())
                    .isGreaterThanOrEqualTo(due);
        }
    }

    @Override
    public String toString() {
        return "%s; pauses %s".formatted(upstream, pauses);
    }
}
