package dev.tidemark.benchmarks.harness;

import dev.tidemark.benchmarks.common.Events.Purchase;
import dev.tidemark.benchmarks.common.JobSpec;
import dev.tidemark.benchmarks.common.Query;
import dev.tidemark.benchmarks.common.Results.Spend;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** Feeds ordered purchases to a running engine at a steady rate, and notes when each result becomes readable. */
final class LiveFeed {
    /** What to measure once all results are in, while the engine still runs. */
    interface Measurement {
        Map<Metric, Double> take(EngineProcess engine) throws IOException, InterruptedException;
    }

    private record Arrival(long windowEnd, long nanos) {}

    /** Windows that close in this first share of the feed warm the JVM up, and do not count. */
    private static final double WARM_UP_SHARE = 0.25;

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Run run;
    private final String servers;
    private final Cluster cluster;
    private final List<Purchase> purchases = new ArrayList<>();
    private final long[] sentAt;
    private final List<Arrival> arrivals = new ArrayList<>();
    private volatile boolean stopped;

    LiveFeed(Run run, String servers, Cluster cluster) {
        this.run = run;
        this.servers = servers;
        this.cluster = cluster;
        run.input().generate(event -> purchases.add((Purchase) event));
        this.sentAt = new long[purchases.size()];
    }

    /** The results of the windows that the feed closes. */
    Answer answer() {
        return new Answer(out -> run.bruteForce().forEach(Spend.class, spend -> {
            if (closingRecord(spend.windowEnd()) < purchases.size()) {
                out.accept(spend);
            }
        }));
    }

    Map<Metric, Double> play(Launcher launcher, Answer answer, Measurement measurement)
            throws IOException, InterruptedException {
        cluster.empty(run.input());
        String app = Launcher.newApp(run);
        try (Feed feed = new Feed(servers, run.input(), Duration.ZERO);
                OutputReader output = new OutputReader(servers, Query.SPEND);
                EngineProcess engine = launcher.start(run, app)) {
            // A commit on every partition shows that start-up is over.
            purchases.subList(0, JobSpec.PARTITIONS).forEach(feed::send);
            while (cluster.committed(app, run.input()) < JobSpec.PARTITIONS) {
                engine.checkRunning("its first commit");
                Thread.sleep(100);
            }
            // Connects the reader now, so that the first results do not wait for that.
            output.poll(this::noteArrival);
            Thread feeder = new Thread(() -> sendRest(feed), "feeder");
            feeder.start();
            try {
                collect(answer.count(), output, engine, feeder);
                feeder.join();
            } finally {
                stopped = true;
                feeder.join();
            }
            return measurement.take(engine);
        }
    }

    /** Percentiles over all results, from sending the record that closes a result's window. */
    Map<Metric, Double> latencies() {
        double[] millis = arrivals.stream()
                .filter(arrival -> closingRecord(arrival.windowEnd()) >= sentAt.length * WARM_UP_SHARE)
                .mapToDouble(this::latencyMillis)
                .sorted()
                .toArray();
        if (millis.length == 0) {
            throw new RunFailure("too short", "no window closed after the warm-up. Use more --records.");
        }
        return Map.of(
                Metric.LATENCY_P50_MS,
                millis[millis.length / 2],
                Metric.LATENCY_P99_MS,
                millis[(int) (millis.length * 0.99)]);
    }

    private double latencyMillis(Arrival arrival) {
        int closing = closingRecord(arrival.windowEnd());
        if (closing >= sentAt.length || arrival.nanos() < sentAt[closing]) {
            throw new RunFailure(
                    "wrong answer", "the window ending at " + arrival.windowEnd() + " fired before it was closed.");
        }
        return (arrival.nanos() - sentAt[closing]) / 1e6;
    }

    /** Gives up soon after the feed ends, so that missing results show as a difference and not as a hang. */
    private void collect(long count, OutputReader output, EngineProcess engine, Thread feeder) {
        long lastActivity = System.nanoTime();
        while (arrivals.size() < count && System.nanoTime() - lastActivity < PATIENCE.toNanos()) {
            engine.checkRunning("its results");
            if (output.poll(this::noteArrival) > 0 || feeder.isAlive()) {
                lastActivity = System.nanoTime();
            }
        }
    }

    private void noteArrival(Object result) {
        if (result instanceof Spend spend) {
            arrivals.add(new Arrival(spend.windowEnd(), System.nanoTime()));
        }
    }

    private void sendRest(Feed feed) {
        long start = System.nanoTime();
        for (int i = JobSpec.PARTITIONS; i < purchases.size() && !stopped; i++) {
            long due = start + i * 1_000_000_000L / Workloads.LIVE_RECORDS_PER_SECOND;
            while (System.nanoTime() < due) {
                LockSupport.parkNanos(due - System.nanoTime());
            }
            sentAt[i] = System.nanoTime();
            feed.send(purchases.get(i));
        }
    }

    /**
     * The index of the record that closes a window. A watermark needs every partition past the disorder; Kafka Streams
     * needs one record past the grace, which is thus not counted as latency.
     */
    private int closingRecord(long windowEnd) {
        boolean byGrace = run.engine() == Engine.STREAMS;
        long time = windowEnd + (byGrace ? Launcher.grace(run) : JobSpec.DISORDER).toMillis();
        int first = Math.max(0, (int) ((time - Input.START) / run.input().millisApart()) - 1);
        while (run.input().timeOf(first) < time) {
            first++;
        }
        return byGrace ? first : first + JobSpec.PARTITIONS - 1;
    }
}
