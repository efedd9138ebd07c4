package dev.tidemark.benchmarks.harness;

import dev.tidemark.benchmarks.common.JobSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The broker's topics and groups: inputs stay between runs, and all else is removed. */
final class Cluster implements AutoCloseable {
    /** The name that the sample application writes to. */
    static final String OUTPUT = "hourly-spend";

    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int WARM_UP_TRANSACTIONS = 100;

    private final String servers;
    private final Admin admin;

    /** One file per topic that is fully loaded, which says with what. */
    private final Path loaded;

    Cluster(String servers, Path work) throws IOException {
        this.servers = servers;
        this.admin = Admin.create(Map.of("bootstrap.servers", servers));
        this.loaded = Files.createDirectories(work.resolve("loaded"));
    }

    /** Whether an engine made this topic for its own use. */
    static boolean isInternal(String topic) {
        return !isInput(topic) && !topic.equals(OUTPUT) && !topic.startsWith("__");
    }

    boolean holds(Input input) throws IOException {
        Path note = noteOf(input);
        return Files.exists(note)
                && Files.readString(note).equals(input.toString())
                && topics().containsAll(input.topics());
    }

    void load(Input input) throws IOException {
        empty(input);
        try (Feed feed = new Feed(servers, input, Duration.ofMillis(200))) {
            input.generate(feed::send);
        }
        Files.writeString(noteOf(input), input.toString());
    }

    void empty(Input input) throws IOException {
        forget(input);
        delete(input.topics()::contains);
        input.topics().forEach(this::create);
    }

    /** Notes that the input's topics are about to change. */
    void forget(Input input) throws IOException {
        Files.deleteIfExists(noteOf(input));
    }

    /** Removes every trace of earlier runs, and makes an empty output topic. */
    void reset() {
        for (var group : await(admin.listGroups().all())) {
            eventually("group " + group.groupId() + " is deleted", () -> {
                evictMembers(group.groupId());
                return succeeds(admin.deleteConsumerGroups(List.of(group.groupId()))
                                .all())
                        || await(admin.listGroups().all()).stream()
                                .noneMatch(other -> other.groupId().equals(group.groupId()));
            });
        }
        delete(topic -> !isInput(topic));
        create(OUTPUT);
    }

    /** Spares the next process the wait for a stopped one's sessions to expire. */
    void evictMembers(String group) {
        // Fails if the group has no members, which is as good.
        succeeds(admin.removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
                .all());
    }

    /** The input records that the group has committed. */
    long committed(String group, Input input) {
        return await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()).entrySet().stream()
                .filter(offset -> offset.getValue() != null
                        && input.topics().contains(offset.getKey().topic()))
                .mapToLong(offset -> offset.getValue().offset())
                .sum();
    }

    /** The output's high watermarks, which lie beyond any open transaction. */
    Map<TopicPartition, Long> outputEnds() {
        return ends(OUTPUT).orElseThrow();
    }

    /** Starts the coordinators and exercises transactions, so that the first engine does not pay for it. */
    @SuppressWarnings("FutureReturnValueIgnored") // A commit reports failed sends.
    void warmUp() {
        reset();
        try (var producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", servers, "transactional.id", "warm-up", "retry.backoff.ms", 5),
                        new ByteArraySerializer(),
                        new ByteArraySerializer());
                var consumer = new KafkaConsumer<>(
                        Map.of("bootstrap.servers", servers, "group.id", "warm-up"),
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer())) {
            producer.initTransactions();
            for (int i = 0; i < WARM_UP_TRANSACTIONS; i++) {
                producer.beginTransaction();
                producer.send(new ProducerRecord<>(OUTPUT, i % JobSpec.PARTITIONS, null, new byte[100]));
                producer.sendOffsetsToTransaction(
                        Map.of(new TopicPartition(OUTPUT, 0), new OffsetAndMetadata(i)), consumer.groupMetadata());
                producer.commitTransaction();
            }
        }
    }

    private static boolean isInput(String topic) {
        return topic.equals("purchases") || topic.startsWith("input-");
    }

    private Path noteOf(Input input) {
        return loaded.resolve(input.topics().get(0));
    }

    private Set<String> topics() {
        return await(admin.listTopics().names());
    }

    private void delete(Predicate<String> doomed) {
        await(admin.deleteTopics(topics().stream().filter(doomed).toList()).all());
        eventually("topics are deleted", () -> topics().stream().noneMatch(doomed));
    }

    private void create(String topic) {
        await(admin.createTopics(List.of(new NewTopic(topic, JobSpec.PARTITIONS, (short) 1)))
                .all());
        eventually(
                topic + " has leaders",
                () -> topics().contains(topic) && ends(topic).isPresent());
    }

    private Optional<Map<TopicPartition, Long>> ends(String topic) {
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        IntStream.range(0, JobSpec.PARTITIONS)
                .forEach(p -> partitions.put(new TopicPartition(topic, p), OffsetSpec.latest()));
        var ends = admin.listOffsets(partitions).all();
        return succeeds(ends)
                ? Optional.of(await(ends).entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, end -> end.getValue().offset())))
                : Optional.empty();
    }

    private static void eventually(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new IllegalStateException(
                        "Gave up waiting until " + what + ". Delete the work directory to start afresh.");
            }
            LockSupport.parkNanos(20_000_000);
        }
    }

    private static <T> T await(KafkaFuture<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    private static boolean succeeds(KafkaFuture<?> future) {
        return future.toCompletionStage()
                .handle((value, failure) -> failure == null)
                .toCompletableFuture()
                .join();
    }

    @Override
    public void close() {
        admin.close();
    }
}
