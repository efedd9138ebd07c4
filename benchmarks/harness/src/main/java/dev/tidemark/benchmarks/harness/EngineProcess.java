package dev.tidemark.benchmarks.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** An engine's JVM under a time limit. Its CPU time and peak memory are those of the last look, at most 50 ms old. */
final class EngineProcess implements AutoCloseable {
    private static final int LOG_LINES_SHOWN = 8;

    private final long startedAt = System.nanoTime();
    private final Process process;
    private final Path log;
    private final Duration limit;
    private double cpuSeconds;
    private double peakRssMb;

    EngineProcess(List<String> command, Path log, Duration limit) throws IOException {
        this.process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        this.log = log;
        this.limit = limit;
    }

    /** Waits for a bounded run to end well. */
    void awaitExit() throws InterruptedException {
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
            checkLimit("it to exit");
            look();
        }
        if (process.exitValue() != 0) {
            throw crash();
        }
    }

    /** Throws a {@link RunFailure} if the process has ended or its time is up. */
    void checkRunning(String awaited) {
        if (!process.isAlive()) {
            throw crash();
        }
        checkLimit(awaited);
    }

    /** What the process has used so far. */
    Map<Metric, Double> usage() {
        double seconds = seconds();
        look();
        return Map.of(Metric.SECONDS, seconds, Metric.CPU_SECONDS, cpuSeconds, Metric.PEAK_RSS_MB, peakRssMb);
    }

    private double seconds() {
        return (System.nanoTime() - startedAt) / 1e9;
    }

    private void checkLimit(String awaited) {
        if (seconds() > limit.toSeconds()) {
            throw new RunFailure(
                    "timed out", "still waiting for %s after %d s. See %s.".formatted(awaited, limit.toSeconds(), log));
        }
    }

    private void look() {
        process.info().totalCpuDuration().ifPresent(cpu -> cpuSeconds = Math.max(cpuSeconds, cpu.toMillis() / 1e3));
        try {
            for (String line : Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
                if (line.startsWith("VmHWM:")) {
                    peakRssMb = Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6;
                }
            }
        } catch (IOException e) {
            // The process has ended, so the last look stands; or this is not Linux, and the table has no RSS.
        }
    }

    private RunFailure crash() {
        String causes;
        try (Stream<String> lines = Files.lines(log, StandardCharsets.ISO_8859_1)) {
            List<String> messages = lines.filter(line -> !line.isBlank() && !line.startsWith("\t"))
                    .toList();
            causes = String.join(
                    "\n  ", messages.subList(Math.max(0, messages.size() - LOG_LINES_SHOWN), messages.size()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new RunFailure("crashed", "exit code %d. From %s:%n  %s".formatted(process.exitValue(), log, causes));
    }

    /** Asks the process to stop, and kills it if it does not. */
    @Override
    public void close() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, 20, TimeUnit.SECONDS)
                .join()
                .destroyForcibly()
                .onExit()
                .join();
    }
}
