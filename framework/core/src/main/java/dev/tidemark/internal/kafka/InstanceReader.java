package dev.tidemark.internal.kafka;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.task.InputRecord;
import dev.tidemark.internal.task.InstanceFeed;
import dev.tidemark.internal.task.TaskId;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Reads global tables and published watermarks for a whole instance: first up to their ends, then as they grow. */
final class InstanceReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long CHECK_INTERVAL_MILLIS = 5000;
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final Instance instance;
    private final InstanceFeed feed;
    private final Client<KafkaConsumer<byte[], byte[]>> client;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<String, Uuid> topicIds = new HashMap<>();

    InstanceReader(Instance instance) {
        Map<String, Object> config =
                new ClientConfigs(instance.settings()).reader(instance.applicationPrefix() + instance.id() + "-tables");
        // What retention has deleted is no longer part of a table.
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        this.instance = instance;
        this.feed = new InstanceFeed(instance.plan(), instance.layout(), instance.log());
        this.client = Client.of(new KafkaConsumer<>(config), instance.observer());
        this.consumer = client.api();
    }

    /** Returns once everything that was committed before the call has been read. */
    void load() {
        assignPartitions();
        Map<TopicPartition, Long> ends = new HashMap<>(instance.admin().endOffsets(consumer.assignment()));
        // A watermark that comes later only delays, so a transaction that a crashed publisher left open is not awaited.
        List<String> companions = instance.plan().watermarkTopics();
        ends.putAll(consumer.endOffsets(ends.keySet().stream()
                .filter(partition -> companions.contains(partition.topic()))
                .toList()));
        Duration patience = instance.settings().startupTimeout();
        long left = Long.MAX_VALUE;
        long deadline = 0;
        while (left > 0) {
            poll();
            ends.entrySet().removeIf(end -> consumer.position(end.getKey(), patience) >= end.getValue());
            long nowLeft = ends.entrySet().stream()
                    .mapToLong(end -> end.getValue() - consumer.position(end.getKey(), patience))
                    .sum();
            if (nowLeft < left) {
                left = nowLeft;
                deadline = System.currentTimeMillis() + patience.toMillis();
            } else if (System.currentTimeMillis() > deadline) {
                throw new TidemarkException(
                        "Loading %s has made no progress for %d ms.".formatted(ends.keySet(), patience.toMillis()),
                        "Check the serde, and whether a writer has left a transaction open, or raise tidemark.startup-timeout.");
            }
        }
    }

    void follow(BooleanSupplier stopping) {
        long nextCheck = System.currentTimeMillis() + CHECK_INTERVAL_MILLIS;
        while (!stopping.getAsBoolean()) {
            try {
                poll();
                if (System.currentTimeMillis() >= nextCheck) {
                    nextCheck = System.currentTimeMillis() + CHECK_INTERVAL_MILLIS;
                    assignPartitions();
                }
            } catch (KafkaException e) {
                // The monitor reports that Kafka is away.
                Failures.throwIfFatal(e);
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
    }

    private void assignPartitions() {
        Set<TopicPartition> partitions = new HashSet<>(consumer.assignment());
        instance.admin().describe(feed.topics()).forEach((topic, description) -> {
            if (!topicIds.computeIfAbsent(topic, name -> description.topicId()).equals(description.topicId())) {
                throw new TidemarkException(
                        "Topic '%s' was deleted and created again while the application was reading it."
                                .formatted(topic),
                        "Restart the application, which reads it afresh.");
            }
            description.partitions().forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
        });
        if (topicIds.size() < feed.topics().size()) {
            throw new UnknownTopicOrPartitionException("The brokers do not know all of " + feed.topics());
        }
        consumer.assign(partitions);
    }

    private void poll() {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
        boolean complete = true;
        for (TopicPartition partition : records.partitions()) {
            complete &= offer(partition, records.records(partition));
        }
        for (TopicPartition partition : consumer.assignment()) {
            feed.readTo(
                    new TaskId(partition.topic(), partition.partition()), consumer.position(partition, RETRY_PAUSE));
        }
        if (!complete) {
            LockSupport.parkNanos(RETRY_PAUSE.toNanos());
        }
    }

    private boolean offer(TopicPartition partition, List<ConsumerRecord<byte[], byte[]>> records) {
        TaskId id = new TaskId(partition.topic(), partition.partition());
        long now = System.currentTimeMillis();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            InputRecord input = new InputRecord(
                    record.offset(), record.timestamp(), false, record.key(), record.value(), record.headers());
            if (!feed.offer(id, input, now)) {
                consumer.seek(partition, record.offset());
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() {
        client.close(kafka -> kafka.close(CloseOptions.timeout(Duration.ZERO)));
    }
}
