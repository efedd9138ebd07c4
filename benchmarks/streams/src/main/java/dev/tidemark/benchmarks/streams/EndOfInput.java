package dev.tidemark.benchmarks.streams;

import dev.tidemark.benchmarks.common.Events.Bid;
import dev.tidemark.benchmarks.common.Events.Person;
import dev.tidemark.benchmarks.common.Events.Purchase;
import dev.tidemark.benchmarks.common.JobSpec;
import dev.tidemark.benchmarks.common.Json;
import dev.tidemark.benchmarks.common.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Gives Kafka Streams the bounded run that it lacks. Its windows close only when a later record reaches their
 * partition, so once all input is through, records from the far future follow on a topic of their own.
 */
final class EndOfInput implements AutoCloseable {
    /** Enough keys and windows to reach every partition. Missing one would show as a wrong answer. */
    private static final int CLOSERS = 128;

    private final JobSpec spec;
    private final Admin admin;

    EndOfInput(JobSpec spec) throws ExecutionException, InterruptedException {
        this.spec = spec;
        this.admin = Admin.create(Map.of("bootstrap.servers", spec.servers()));
        if (spec.bounded()) {
            admin.createTopics(List.of(new NewTopic(topic(spec), 1, (short) 1)))
                    .all()
                    .get();
        }
    }

    static String topic(JobSpec spec) {
        return spec.app() + "-closers";
    }

    /** Returns once the results of all windows are committed. */
    void closeAllWindows() throws ExecutionException, InterruptedException {
        int windowSteps = spec.query() == Query.HOT_ITEMS || spec.query() == Query.HIGHEST_BID ? 2 : 1;
        try (var producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", spec.servers()), new ByteArraySerializer(), new ByteArraySerializer())) {
            awaitNoLag();
            // Each round closes one more step: the windows of one round's records are the closers of the next step.
            for (int round = 1; round <= windowSteps; round++) {
                long from = spec.endOfTime() + round * 3L * (spec.graceMillis() + spec.sizeMillis());
                List<Future<?>> sent = new ArrayList<>();
                for (int i = 0; i < CLOSERS; i++) {
                    sent.add(producer.send(
                            new ProducerRecord<>(topic(spec), Json.bytes(closer(i, from + i * spec.slideMillis())))));
                }
                for (Future<?> record : sent) {
                    record.get();
                }
                awaitNoLag();
            }
        }
    }

    private Object closer(long key, long at) {
        return switch (spec.query()) {
            case SPEND, BALANCES -> new Purchase("closer-" + key, 0, at);
            case NEW_SELLERS -> new Person(key, 0, at);
            case HOT_ITEMS, HIGHEST_BID, SESSIONS, EXPIRIES -> new Bid(key, key, 0, at);
        };
    }

    private void awaitNoLag() throws ExecutionException, InterruptedException {
        while (hasLag()) {
            Thread.sleep(100);
        }
    }

    private boolean hasLag() throws ExecutionException, InterruptedException {
        // Read before the end offsets, which therefore include all that these commits wrote.
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(spec.app())
                .partitionsToOffsetAndMetadata()
                .get();
        if (committed.isEmpty()) {
            return true;
        }
        Map<TopicPartition, OffsetSpec> read = new HashMap<>();
        read.put(new TopicPartition(topic(spec), 0), OffsetSpec.latest());
        for (String topic : admin.listTopics().names().get()) {
            if (spec.inputs().contains(topic) || (topic.startsWith(spec.app()) && topic.endsWith("-repartition"))) {
                IntStream.range(0, JobSpec.PARTITIONS)
                        .forEach(p -> read.put(new TopicPartition(topic, p), OffsetSpec.latest()));
            }
        }
        return admin.listOffsets(read).all().get().entrySet().stream().anyMatch(end -> {
            OffsetAndMetadata position = committed.get(end.getKey());
            return (position == null ? 0 : position.offset()) < end.getValue().offset();
        });
    }

    @Override
    public void close() {
        admin.close();
    }
}
