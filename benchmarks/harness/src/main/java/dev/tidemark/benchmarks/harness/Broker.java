package dev.tidemark.benchmarks.harness;

import dev.tidemark.benchmarks.common.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A Kafka broker in a JVM of its own, whose data outlives it. */
final class Broker implements AutoCloseable {
    /** Bytes appended to each topic since the broker started, after compression and with transaction markers. */
    record Written(Map<String, Long> byTopic) {
        long since(Written before, Predicate<String> topics) {
            return byTopic.entrySet().stream()
                    .filter(topic -> topics.test(topic.getKey()))
                    .mapToLong(topic -> topic.getValue() - before.byTopic.getOrDefault(topic.getKey(), 0L))
                    .sum();
        }
    }

    private final Process process;
    private final BufferedReader answers;
    private final Path log;
    private final String servers;

    Broker(Path work) throws IOException {
        log = work.resolve("logs/broker.log");
        process = new ProcessBuilder(
                        Launcher.JAVA,
                        "-Xmx1g",
                        Launcher.WARNINGS_ONLY,
                        "-cp",
                        System.getProperty("java.class.path"),
                        BrokerMain.class.getName(),
                        work.resolve("broker").toString())
                .redirectError(log.toFile())
                .start();
        answers = process.inputReader(StandardCharsets.UTF_8);
        servers = nextAnswer();
    }

    String servers() {
        return servers;
    }

    Written written() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        return Json.reader(Written.class).readValue(nextAnswer());
    }

    double cpuSeconds() {
        return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    private String nextAnswer() throws IOException {
        String answer = answers.readLine();
        if (answer == null) {
            throw new IOException(
                    "The broker has stopped. See " + log + ", or delete the work directory to start afresh.");
        }
        return answer;
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().completeOnTimeout(process, 60, TimeUnit.SECONDS).join().destroyForcibly();
    }
}
