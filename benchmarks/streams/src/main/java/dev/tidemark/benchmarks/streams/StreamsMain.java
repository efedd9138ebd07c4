package dev.tidemark.benchmarks.streams;

import dev.tidemark.benchmarks.common.JobSpec;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;

/** Runs one query on Kafka Streams with {@code exactly_once_v2}. */
public final class StreamsMain {
    private StreamsMain() {}

    public static void main(String[] args) throws ExecutionException, InterruptedException {
        JobSpec spec = JobSpec.parse(args);
        try (EndOfInput end = new EndOfInput(spec)) {
            KafkaStreams streams = new KafkaStreams(new StreamsQueries(spec).topology(), configuration(spec));
            streams.setUncaughtExceptionHandler(failure -> {
                System.err.println(Utils.stackTrace(failure));
                Runtime.getRuntime().halt(1);
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            });
            streams.start();
            if (spec.bounded()) {
                end.closeAllWindows();
                // All is committed, and closing the stores is no part of the job.
                System.exit(0);
            }
            Runtime.getRuntime().addShutdownHook(new Thread(streams::close));
        }
    }

    private static Properties configuration(JobSpec spec) {
        Properties settings = new Properties();
        settings.put("application.id", spec.app());
        settings.put("bootstrap.servers", spec.servers());
        settings.put("state.dir", spec.stateDir());
        settings.put("num.stream.threads", JobSpec.THREADS);
        settings.put("processing.guarantee", "exactly_once_v2");
        // Long commits let the cache absorb updates under backlog; short ones keep a live run's latency down.
        settings.put("commit.interval.ms", spec.bounded() ? 1000 : 100);
        settings.put("statestore.cache.max.bytes", 256L << 20);
        settings.put("max.task.idle.ms", -1);
        settings.put("topology.optimization", "all");
        // Closing all windows at once is one long transaction.
        settings.put("producer.transaction.timeout.ms", 600_000);
        JobSpec.CONSUMER_TUNING.forEach((name, value) -> settings.put("consumer." + name, value));
        JobSpec.PRODUCER_TUNING.forEach((name, value) -> settings.put("producer." + name, value));
        return settings;
    }
}
