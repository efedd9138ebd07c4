package dev.tidemark.benchmarks.harness;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** The command behind {@code benchmarks/run}. It exits with 1 if a run failed, and with 2 on a bad option. */
public final class BenchmarkMain {
    private final Options options;
    private final Instant startedAt = Instant.now().truncatedTo(ChronoUnit.SECONDS);

    /** Pairs of workload and engine whose further runs would be wasted. */
    private final Set<List<Object>> failed = new HashSet<>();

    private BenchmarkMain(Options options) {
        this.options = options;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Options options = new Options();
        CommandLine line = new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true);
        try {
            line.parseArgs(args);
            options.validate();
        } catch (CommandLine.ParameterException | IllegalArgumentException e) {
            System.err.println(e.getMessage() + " See --help.");
            System.exit(2);
        }
        if (options.help) {
            line.usage(System.out);
            return;
        }
        boolean allRight = options.tableOnly || new BenchmarkMain(options).runAll();
        if (!options.fullOnly()) {
            new Report(Sample.readAll(options.results()), options.workloads()).print(System.out);
        }
        System.exit(allRight ? 0 : 1);
    }

    private boolean runAll() throws IOException, InterruptedException {
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroy)));
        Files.createDirectories(options.work().resolve("logs"));
        List<Run> runs = Run.plan(options);
        progress("%d runs on %d cores with Java %s; starting the broker"
                .formatted(runs.size(), Runtime.getRuntime().availableProcessors(), Runtime.version()));
        try (FileChannel lock =
                FileChannel.open(options.work().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                progress("Another benchmark uses " + options.work() + ". Wait for it, or choose another --work.");
                return false;
            }
            try (Broker broker = new Broker(options.work());
                    Cluster cluster = new Cluster(broker.servers(), options.work())) {
                cluster.warmUp();
                Trials trials = new Trials(broker, cluster, new Launcher(options, broker.servers()));
                for (int i = 0; i < runs.size(); i++) {
                    Run run = runs.get(i);
                    if (!failed.contains(List.of(run.workload(), run.engine()))) {
                        load(run, cluster);
                        progress("%d/%d %s, %,d records"
                                .formatted(
                                        i + 1,
                                        runs.size(),
                                        run.name(),
                                        run.input().records()));
                        carryOut(run, trials);
                    }
                }
                cluster.reset();
            }
        }
        return failed.isEmpty();
    }

    private void load(Run run, Cluster cluster) throws IOException {
        if (run.workload().kind().hasSlope() && !cluster.holds(run.input())) {
            progress("loading " + run.input());
            cluster.load(run.input());
        }
    }

    private void carryOut(Run run, Trials trials) throws IOException, InterruptedException {
        Map<Metric, Double> values = Map.of();
        String verdict = null;
        try {
            values = trials.carryOut(run);
            progress("    "
                    + values.entrySet().stream()
                            .map(value -> value.getKey().describe(value.getValue()))
                            .collect(Collectors.joining(", ")));
            if (options.profile) {
                new Profile(options, run).print(System.out);
            }
        } catch (RunFailure failure) {
            verdict = failure.verdict();
            failed.add(List.of(run.workload(), run.engine()));
            progress("    FAILED, " + failure.getMessage());
        }
        if (!options.fullOnly()) {
            new Sample(
                            startedAt.toString(),
                            run.workload().name(),
                            run.engine(),
                            run.small(),
                            run.input().records(),
                            verdict,
                            values)
                    .appendTo(options.results());
        }
    }

    private void progress(String message) {
        Duration elapsed = Duration.between(startedAt, Instant.now());
        System.out.printf("[%02d:%02d] %s%n", elapsed.toMinutes(), elapsed.toSecondsPart(), message);
    }
}
