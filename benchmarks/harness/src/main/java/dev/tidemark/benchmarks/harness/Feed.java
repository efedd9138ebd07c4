package dev.tidemark.benchmarks.harness;

import dev.tidemark.benchmarks.common.Events.Auction;
import dev.tidemark.benchmarks.common.JobSpec;
import dev.tidemark.benchmarks.common.Json;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Writes events to an input's topics as uncompressed JSON with null keys, round robin. */
final class Feed implements AutoCloseable {
    private final KafkaProducer<byte[], byte[]> producer;
    private final List<String> topics;
    private final long[] sent = new long[2];
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    Feed(String servers, Input input, Duration linger) {
        this.producer = new KafkaProducer<>(
                Map.of(
                        "bootstrap.servers",
                        servers,
                        "linger.ms",
                        linger.toMillis(),
                        "batch.size",
                        128 << 10,
                        "max.in.flight.requests.per.connection",
                        1),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        this.topics = input.topics();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
    void send(Object event) {
        int topic = event instanceof Auction ? 1 : 0;
        int partition = (int) (sent[topic]++ % JobSpec.PARTITIONS);
        producer.send(
                new ProducerRecord<>(topics.get(topic), partition, null, Json.bytes(event)), (metadata, error) -> {
                    if (error != null) {
                        failure.set(error);
                    }
                });
    }

    @Override
    public void close() {
        producer.close();
        if (failure.get() != null) {
            throw new IllegalStateException("The broker did not take all input for " + topics, failure.get());
        }
    }
}
