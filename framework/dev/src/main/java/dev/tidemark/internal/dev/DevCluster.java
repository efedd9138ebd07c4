package dev.tidemark.internal.dev;

import dev.tidemark.TidemarkException;
import dev.tidemark.TidemarkSettings;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The cluster as feeds and printing see it, reached with the application's own connection settings. */
final class DevCluster implements AutoCloseable {

    private final TidemarkSettings settings;
    private final Admin admin;

    DevCluster(TidemarkSettings settings) {
        this.settings = settings;
        try {
            this.admin = Admin.create(config(settings.adminProperties()));
        } catch (KafkaException e) {
            throw failure("connect", e.getCause() == null ? e : e.getCause());
        }
    }

    /** The topic's partitions, or none if it does not exist. */
    List<TopicPartition> partitions(String topic) {
        try {
            return await(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
                    .flatMap(description -> description.partitions().stream())
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList();
        } catch (UnknownTopicOrPartitionException e) {
            return List.of();
        } catch (KafkaException e) {
            throw failure("look up the topic '" + topic + "'", e);
        }
    }

    /** Creates the topic unless it exists, and returns once it takes records. */
    void createIfMissing(String topic, int partitions) {
        if (!partitions(topic).isEmpty()) {
            return;
        }
        try {
            short brokersDefault = -1;
            await(admin.createTopics(List.of(new NewTopic(topic, partitions, brokersDefault)))
                    .all());
        } catch (TopicExistsException e) {
            // Another instance was quicker, which serves as well.
        } catch (KafkaException e) {
            throw failure("create the topic '" + topic + "'", e);
        }
        long deadline = System.nanoTime() + settings.startupTimeout().toNanos();
        while (partitions(topic).isEmpty() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
        // Only a partition's leader can answer this.
        highWatermarks(partitions(topic));
    }

    /** The offsets after the last records, including those of transactions that have not ended yet. */
    Map<TopicPartition, Long> highWatermarks(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetSpec> request =
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest()));
        try {
            Map<TopicPartition, Long> offsets = new HashMap<>();
            await(admin.listOffsets(request).all()).forEach((partition, info) -> offsets.put(partition, info.offset()));
            return offsets;
        } catch (KafkaException e) {
            throw failure("read the end offsets of " + partitions, e);
        }
    }

    Producer<byte[], byte[]> newProducer() {
        Map<String, Object> config = config(settings.producerProperties());
        config.keySet().removeAll(List.of("transactional.id", "retries"));
        config.put("acks", "all");
        config.put("enable.idempotence", true);
        // A new partition may refuse the first batch and accept the second, which would reorder the lines.
        config.put("max.in.flight.requests.per.connection", 1);
        config.put("batch.size", 256 * 1024);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A consumer outside any group that sees committed records only. */
    Consumer<byte[], byte[]> newConsumer() {
        Map<String, Object> config = config(settings.consumerProperties());
        config.keySet().removeIf(name -> name.startsWith("group."));
        config.put("enable.auto.commit", false);
        config.put("allow.auto.create.topics", false);
        config.put("auto.offset.reset", "earliest");
        config.put("isolation.level", "read_committed");
        config.put("fetch.max.wait.ms", 50);
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    private Map<String, Object> config(Map<String, Object> ofClient) {
        Map<String, Object> config = new HashMap<>(settings.kafkaProperties());
        config.putAll(ofClient);
        config.remove("client.id");
        return config;
    }

    private <T> T await(Future<T> answer) {
        try {
            return answer.get(settings.startupTimeout().toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        } catch (TimeoutException e) {
            throw new KafkaException(
                    "no answer within " + settings.startupTimeout().toMillis() + " ms", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaException("interrupted", e);
        }
    }

    private TidemarkException failure(String attempt, Throwable cause) {
        return new TidemarkException(
                "Kafka at %s: cannot %s: %s"
                        .formatted(
                                config(settings.adminProperties()).get("bootstrap.servers"),
                                attempt,
                                cause.getMessage()),
                "Check that the brokers run, that spring.kafka.bootstrap-servers and the security settings match them,"
                        + " and that this client has the right to do that.",
                cause);
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
