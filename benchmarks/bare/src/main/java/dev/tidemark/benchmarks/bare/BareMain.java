package dev.tidemark.benchmarks.bare;

import dev.tidemark.benchmarks.common.Events.Purchase;
import dev.tidemark.benchmarks.common.JobSpec;
import dev.tidemark.benchmarks.common.Json;
import dev.tidemark.benchmarks.common.Results.Spend;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import tools.jackson.databind.ObjectReader;

/** Hourly spend on one thread with no shuffle, no durable state and no transactions: what reading and parsing cost. */
public final class BareMain {
    private final JobSpec spec;
    private final KafkaProducer<byte[], byte[]> producer;
    private final ObjectReader reader = Json.reader(Purchase.class);
    private final NavigableMap<Long, Map<String, long[]>> totalsByWindow = new TreeMap<>();
    private final long[] latestByPartition = new long[JobSpec.PARTITIONS];

    private BareMain(JobSpec spec, KafkaProducer<byte[], byte[]> producer) {
        this.spec = spec;
        this.producer = producer;
    }

    public static void main(String[] args) {
        JobSpec spec = JobSpec.parse(args);
        Map<String, Object> reading = new HashMap<>(JobSpec.CONSUMER_TUNING);
        reading.putAll(Map.of(
                "bootstrap.servers",
                spec.servers(),
                "group.id",
                spec.app(),
                "auto.offset.reset",
                "earliest",
                "auto.commit.interval.ms",
                1000));
        Map<String, Object> writing = new HashMap<>(JobSpec.PRODUCER_TUNING);
        writing.put("bootstrap.servers", spec.servers());
        try (var consumer = new KafkaConsumer<>(reading, new ByteArrayDeserializer(), new ByteArrayDeserializer());
                var producer = new KafkaProducer<>(writing, new ByteArraySerializer(), new ByteArraySerializer())) {
            new BareMain(spec, producer).run(consumer);
        }
    }

    private void run(KafkaConsumer<byte[], byte[]> consumer) {
        List<TopicPartition> partitions = IntStream.range(0, JobSpec.PARTITIONS)
                .mapToObj(p -> new TopicPartition(spec.input(), p))
                .toList();
        consumer.assign(partitions);
        long unread = spec.bounded()
                ? consumer.endOffsets(partitions).values().stream()
                        .mapToLong(end -> end)
                        .sum()
                : Long.MAX_VALUE;
        while (unread > 0) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(100));
            records.forEach(this::add);
            unread -= records.count();
            emitWindowsEndingBy(Arrays.stream(latestByPartition).min().orElseThrow() - JobSpec.DISORDER.toMillis());
        }
        emitWindowsEndingBy(Long.MAX_VALUE);
    }

    private void add(ConsumerRecord<byte[], byte[]> record) {
        Purchase purchase = reader.readValue(record.value());
        latestByPartition[record.partition()] = Math.max(latestByPartition[record.partition()], purchase.at());
        long[] total = totalsByWindow
                .computeIfAbsent(purchase.at() - purchase.at() % spec.sizeMillis(), start -> new HashMap<>())
                .computeIfAbsent(purchase.user(), user -> new long[2]);
        total[0] += purchase.amountCents();
        total[1]++;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The harness finds any result that is lost.
    private void emitWindowsEndingBy(long time) {
        Map<Long, Map<String, long[]>> closed = totalsByWindow.headMap(time - spec.sizeMillis(), true);
        closed.forEach((start, totals) -> totals.forEach((user, total) -> producer.send(new ProducerRecord<>(
                spec.output(), Json.bytes(new Spend(user, start, start + spec.sizeMillis(), total[0], total[1]))))));
        closed.clear();
    }
}
