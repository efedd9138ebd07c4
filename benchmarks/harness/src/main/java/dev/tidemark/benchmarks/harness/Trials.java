package dev.tidemark.benchmarks.harness;

import dev.tidemark.benchmarks.common.Events.Purchase;
import dev.tidemark.benchmarks.common.Query;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Carries out one run of each kind. Values come back only once the output has proved right. */
final class Trials {
    private static final int PROBES = 1_000;

    /** Past the default idle timeout, so that the traffic of idle partitions counts. */
    private static final Duration QUIET_SETTLING = Duration.ofSeconds(32);

    private static final Duration QUIET_WATCH = Duration.ofSeconds(15);

    /** Until Tidemark has turned its bundles into an entry per key, which is the slower changelog to restore. */
    private static final Duration RESTORE_SETTLING = Duration.ofSeconds(15);

    private record Question(Query query, Duration size, Duration slide, Input input) {}

    private final Broker broker;
    private final Cluster cluster;
    private final Launcher launcher;
    private final Map<Question, Answer> answers = new HashMap<>();

    Trials(Broker broker, Cluster cluster, Launcher launcher) {
        this.broker = broker;
        this.cluster = cluster;
        this.launcher = launcher;
    }

    /** Expects the input to be loaded, unless the run is a live one. Throws a {@link RunFailure} if the engine fails. */
    Map<Metric, Double> carryOut(Run run) throws IOException, InterruptedException {
        cluster.reset();
        return switch (run.workload().kind()) {
            case BACKLOG -> backlog(run);
            case RESTORE -> restore(run);
            case LATENCY -> latency(run);
            case QUIET -> quiet(run);
        };
    }

    private Map<Metric, Double> backlog(Run run) throws IOException, InterruptedException {
        Map<Metric, Double> values = new TreeMap<>();
        Broker.Written before = broker.written();
        double brokerCpuBefore = broker.cpuSeconds();
        try (EngineProcess engine = launcher.start(run, Launcher.newApp(run))) {
            engine.awaitExit();
            values.putAll(engine.usage());
        }
        values.put(Metric.BROKER_CPU_SECONDS, broker.cpuSeconds() - brokerCpuBefore);
        values.put(Metric.INTERNAL_MB, broker.written().since(before, Cluster::isInternal) / 1e6);
        Workload workload = run.workload();
        Question question = new Question(workload.query(), workload.size(), workload.slide(), run.input());
        return verified(run, answers.computeIfAbsent(question, key -> new Answer(run.bruteForce())), values);
    }

    /** Builds a key per record, loses the disk, and times a new process until it has added to a sample of the keys. */
    private Map<Metric, Double> restore(Run run) throws IOException, InterruptedException {
        Input input = run.input();
        String app = Launcher.newApp(run);
        int users = input.records();
        int probeCount = Math.min(PROBES, users);
        List<Purchase> probes = IntStream.range(0, probeCount)
                .mapToObj(i -> new Purchase("user-" + i * (users / probeCount), 1, input.endOfTime()))
                .toList();
        Map<Metric, Double> values = new TreeMap<>();
        try (OutputReader output =
                new OutputReader(broker.servers(), run.workload().query())) {
            try (EngineProcess first = launcher.start(run, app)) {
                output.await(users, first, result -> {});
                if (!run.small()) {
                    Thread.sleep(RESTORE_SETTLING.toMillis());
                }
            }
            cluster.evictMembers(app);
            cluster.forget(input);
            try (Feed feed = new Feed(broker.servers(), input, Duration.ZERO)) {
                probes.forEach(feed::send);
            }
            try (EngineProcess second = launcher.start(run, app)) {
                output.await(probes.size(), second, result -> {});
                values.putAll(second.usage());
            }
        }
        Rows events = event -> {
            input.generate(event);
            probes.forEach(event);
        };
        return verified(run, new Answer(new BruteForce(run.workload(), events, input.endOfTime())), values);
    }

    private Map<Metric, Double> latency(Run run) throws IOException, InterruptedException {
        LiveFeed live = new LiveFeed(run, broker.servers(), cluster);
        Answer answer = live.answer();
        return verified(run, answer, live.play(launcher, answer, engine -> live.latencies()));
    }

    /** Counts all that the broker appends, offsets and transaction log included, while windows stay open. */
    private Map<Metric, Double> quiet(Run run) throws IOException, InterruptedException {
        LiveFeed live = new LiveFeed(run, broker.servers(), cluster);
        Answer answer = live.answer();
        return verified(run, answer, live.play(launcher, answer, engine -> {
            Thread.sleep(QUIET_SETTLING.toMillis());
            Broker.Written before = broker.written();
            Thread.sleep(QUIET_WATCH.toMillis());
            long bytes = broker.written().since(before, topic -> true);
            engine.checkRunning("the quiet time to pass");
            return Map.of(Metric.QUIET_BYTES_PER_SECOND, (double) bytes / QUIET_WATCH.toSeconds());
        }));
    }

    private Map<Metric, Double> verified(Run run, Answer answer, Map<Metric, Double> values) {
        answer.check(OutputReader.all(broker.servers(), cluster, run.workload().query()));
        Map<Metric, Double> all = new TreeMap<>(values);
        all.put(Metric.RESULTS, (double) answer.count());
        return all;
    }
}
