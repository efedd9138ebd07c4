package dev.tidemark.it.faults;

import static dev.tidemark.it.Spending.HOUR;
import static dev.tidemark.it.Spending.START;
import static dev.tidemark.it.faults.Outcomes.patiently;
import static dev.tidemark.it.faults.Outcomes.pause;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.it.Spending;
import dev.tidemark.it.TestKafka;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Purchases that keep coming while a test does its damage. An hour of event time passes about every second. */
final class LiveFeed implements AutoCloseable {
    private static final int USERS = 23;
    private static final int BATCH = 60;
    private static final long STEP = HOUR / (10 * BATCH);

    private final Spending spending;
    private final int partitions;
    private final AtomicLong sent = new AtomicLong();
    private final AtomicBoolean stopped = new AtomicBoolean();
    private final CompletableFuture<Void> feeding;
    private final KafkaConsumer<String, String> reader;
    private final Set<String> seen = new HashSet<>();

    LiveFeed(Spending spending) {
        this.spending = spending;
        this.partitions = spending.kafka().highWatermarks(spending.input).size();
        Map<String, Object> config = spending.kafka().clientConfig();
        config.put("isolation.level", "read_committed");
        config.put("auto.offset.reset", "earliest");
        this.reader = new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer());
        reader.assign(List.of(new TopicPartition(spending.output, 0)));
        this.feeding = CompletableFuture.runAsync(this::feed, work -> new Thread(work, spending.app + "-feed").start());
    }

    private void feed() {
        try (KafkaProducer<byte[], byte[]> producer = spending.kafka().producer(Map.of())) {
            while (!stopped.get()) {
                List<Future<RecordMetadata>> batch = new ArrayList<>();
                for (long n = sent.get(); batch.size() < BATCH; n++) {
                    batch.add(producer.send(
                            spending.purchase((int) (n % partitions), "user-" + n % USERS, n + 1, START + n * STEP)));
                }
                batch.forEach(TestKafka::get);
                sent.addAndGet(BATCH);
                pause(Duration.ofMillis(100));
            }
        }
    }

    /** Waits for all results of the hour that is being fed now, which takes every task. */
    void awaitResults() {
        long hours = sent.get() * STEP / HOUR + 1;
        patiently("the results of hour " + hours + " of " + spending.app)
                .pollInSameThread()
                .until(() -> {
                    assertThat(feeding).isNotDone();
                    reader.poll(Duration.ofMillis(100)).forEach(record -> seen.add(record.value()));
                    return seen.size() >= hours * USERS;
                });
    }

    /** Ends the feed, and compares all results with brute force. An instance must be running. */
    void expectExactResults() {
        stopped.set(true);
        feeding.join();
        long end = START + (sent.get() * STEP / HOUR + 1) * HOUR;
        for (int partition = 0; partition < partitions; partition++) {
            spending.send(partition, "last", 1, end + HOUR / 2);
        }
        spending.expectExactly(end);
    }

    @Override
    public void close() {
        stopped.set(true);
        reader.close();
    }
}
