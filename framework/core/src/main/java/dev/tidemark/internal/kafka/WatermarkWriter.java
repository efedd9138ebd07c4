package dev.tidemark.internal.kafka;

import dev.tidemark.internal.plan.WatermarkEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Completes watermark entries with the offsets of the data that they speak of. */
final class WatermarkWriter {
    private WatermarkWriter() {}

    /**
     * The records for the companion topics. Call it within the transaction, after all data is sent. It takes where the
     * topics end, not where these records went, so that an entry also covers what a task's earlier owners wrote.
     */
    static List<ProducerRecord<byte[], byte[]>> recordsOf(
            List<WatermarkEntry> entries, KafkaProducer<byte[], byte[]> producer, ClusterAdmin admin, long now) {
        if (entries.isEmpty()) {
            return List.of();
        }
        producer.flush();
        Set<String> topics = entries.stream().map(WatermarkEntry::topic).collect(Collectors.toSet());
        Map<String, TopicDescription> described = admin.describe(topics);
        if (described.size() < topics.size()) {
            throw new UnknownTopicOrPartitionException("The brokers do not know all of " + topics);
        }
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        described.forEach((topic, description) -> {
            int count = Math.max(
                    description.partitions().size(),
                    producer.partitionsFor(topic).size());
            List<TopicPartition> partitions = IntStream.range(0, count)
                    .mapToObj(p -> new TopicPartition(topic, p))
                    .toList();
            Map<TopicPartition, Long> ends = admin.endOffsets(partitions);
            List<Long> offsets = partitions.stream()
                    .map(partition -> Objects.requireNonNull(ends.get(partition)))
                    .toList();
            for (WatermarkEntry entry : entries) {
                if (entry.topic().equals(topic)) {
                    byte[] value = entry.behind(description.topicId().toString(), offsets)
                            .encode();
                    records.add(new ProducerRecord<>(WatermarkEntry.companionOf(topic), 0, now, entry.key(now), value));
                }
            }
        });
        return records;
    }
}
