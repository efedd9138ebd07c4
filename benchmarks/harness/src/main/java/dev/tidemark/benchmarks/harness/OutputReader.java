package dev.tidemark.benchmarks.harness;

import dev.tidemark.benchmarks.common.JobSpec;
import dev.tidemark.benchmarks.common.Json;
import dev.tidemark.benchmarks.common.Query;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectReader;

/** Reads the output topic from its start under {@code read_committed}. */
final class OutputReader implements AutoCloseable {
    private static final Duration STALL_LIMIT = Duration.ofSeconds(30);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final ObjectReader parser;

    OutputReader(String servers, Query query) {
        consumer = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        servers,
                        "isolation.level",
                        "read_committed",
                        "auto.offset.reset",
                        "earliest",
                        "max.poll.records",
                        10_000,
                        "fetch.max.wait.ms",
                        50),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        consumer.assign(IntStream.range(0, JobSpec.PARTITIONS)
                .mapToObj(p -> new TopicPartition(Cluster.OUTPUT, p))
                .toList());
        parser = Json.reader(query.resultType()).with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }

    /** All committed results. */
    static Rows all(String servers, Cluster cluster, Query query) {
        return results -> {
            try (OutputReader reader = new OutputReader(servers, query)) {
                reader.readTo(cluster.outputEnds(), results);
            }
        };
    }

    /** Hands over what has arrived, waiting briefly if nothing has, and returns how many results that was. */
    int poll(Consumer<Object> results) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(20));
        records.forEach(record -> results.accept(parse(record.value())));
        return records.count();
    }

    /** Reads at least {@code count} more results from a running engine. */
    void await(long count, EngineProcess engine, Consumer<Object> results) {
        for (long missing = count; missing > 0; missing -= poll(results)) {
            engine.checkRunning(missing + " more results");
        }
    }

    private void readTo(Map<TopicPartition, Long> ends, Consumer<Object> results) {
        long lastProgress = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            if (poll(results) > 0) {
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > STALL_LIMIT.toNanos()) {
                throw new RunFailure("wrong answer", "it left a transaction open on the output topic.");
            }
        }
    }

    /** What is not a result comes back as its text, and so shows in the difference. */
    private Object parse(byte @Nullable [] value) {
        if (value == null) {
            return "a tombstone";
        }
        try {
            return Objects.requireNonNullElse(parser.<Object>readValue(value), "null");
        } catch (JacksonException e) {
            return new String(value, StandardCharsets.UTF_8);
        }
    }

    @Override
    public void close() {
        consumer.close();
    }
}
