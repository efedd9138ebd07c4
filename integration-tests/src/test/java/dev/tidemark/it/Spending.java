package dev.tidemark.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.Pipeline;
import dev.tidemark.Tidemark;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.task.Progress;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.streams.Source;
import dev.tidemark.windows.Aggregates;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;
import tools.jackson.databind.json.JsonMapper;

/** A small application under test, spend per user and hour, with topics of its own and the answer by brute force. */
public final class Spending {
    public static final long HOUR = Duration.ofHours(1).toMillis();
    public static final long START = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();
    private static final JsonMapper JSON = new JsonMapper();

    public record Purchase(String user, long cents, long at) {}

    public record Spend(String user, long hour, long cents) {}

    public final String app;
    public final String input;
    public final String output;
    private final TestKafka kafka;
    private final Map<Spend, Long> sums = new HashMap<>();

    public Spending(TestKafka kafka, int partitions) {
        this(kafka, TestKafka.uniqueName("spending"), partitions, 1);
    }

    public Spending(TestKafka kafka, String app, int partitions, int replicas) {
        this.kafka = kafka;
        this.app = app;
        this.input = kafka.createTopic(new NewTopic(app + "-in", partitions, (short) replicas));
        this.output = kafka.createTopic(new NewTopic(app + "-out", 1, (short) replicas));
    }

    /** Runs it without Spring. Arguments: brokers, application name, state directory. */
    public static void main(String[] arguments) {
        String app = arguments[1];
        TidemarkSettings settings = TidemarkSettings.builder(app)
                .bootstrapServers(arguments[0])
                .stateDir(Path.of(arguments[2]))
                .threads(1)
                .build();
        Tidemark.run(settings, job -> sum(read(job, app).keyBy(Purchase::user), app));
    }

    public static Source<Purchase> read(Job job, String app) {
        return job.source(app + "-in", Purchase.class).timestamps(Purchase::at);
    }

    public static void sum(KeyedStream<String, Purchase> byUser, String app) {
        byUser.timeWindow(Duration.ofHours(1))
                .aggregate(
                        Aggregates.sum(Purchase::cents),
                        (user, window, cents) -> new Spend(user, window.start(), cents))
                .to(app + "-out");
    }

    public Pipeline pipeline() {
        return job -> sum(read(job, app).keyBy(Purchase::user), app);
    }

    public TidemarkSettings.Builder settings(Path stateDir) {
        return TidemarkSettings.builder(app)
                .kafkaProperties(kafka.clientConfig())
                .stateDir(stateDir)
                .threads(1);
    }

    public Tidemark start(TidemarkSettings.Builder settings) {
        return start(settings, pipeline());
    }

    public static Tidemark start(TidemarkSettings.Builder settings, Pipeline pipeline) {
        Tidemark instance = Tidemark.create(settings.build(), List.of(pipeline));
        instance.start();
        return instance;
    }

    /** The record of a purchase that the expected results include. */
    public synchronized ProducerRecord<byte[], byte[]> purchase(int partition, String user, long cents, long at) {
        sums.merge(new Spend(user, at - Math.floorMod(at, HOUR), 0), cents, Long::sum);
        return uncounted(partition, user, cents, at);
    }

    public ProducerRecord<byte[], byte[]> uncounted(int partition, String user, long cents, long at) {
        return TestKafka.record(
                input, partition, "{\"user\":\"" + user + "\",\"cents\":" + cents + ",\"at\":" + at + "}");
    }

    public void send(int partition, String user, long cents, long at) {
        kafka.send(Stream.of(purchase(partition, user, cents, at)));
    }

    /** What the hours that end by {@code end} must give. */
    public synchronized Set<Spend> expected(long end) {
        return sums.entrySet().stream()
                .filter(sum -> sum.getKey().hour() + HOUR <= end)
                .map(sum -> new Spend(sum.getKey().user(), sum.getKey().hour(), sum.getValue()))
                .collect(Collectors.toSet());
    }

    public List<Spend> results() {
        return kafka.committedValues(output).stream()
                .map(value -> JSON.readValue(value, Spend.class))
                .toList();
    }

    /** Waits for the hours that end by {@code end}: each result once, no other, and nothing late or dead-lettered. */
    public void expectExactly(long end) {
        expectResults(end);
        assertThat(kafka.committedValues(app + "-late")).isEmpty();
        assertThat(kafka.committedValues(app + "-dead-letter")).isEmpty();
    }

    public void expectResults(long end) {
        Set<Spend> expected = expected(end);
        assertThat(expected).isNotEmpty();
        kafka.awaitValues(output, expected.size());
        List<Spend> results = results();
        assertThat(results.stream().filter(result -> !expected.contains(result)).limit(10))
                .as("wrong results")
                .isEmpty();
        assertThat(results.size()).as("results").isEqualTo(expected.size());
        assertThat(Set.copyOf(results).size()).as("distinct results").isEqualTo(expected.size());
    }

    /** Waits until every task of the topic has committed a progress that passes the test. */
    public void awaitProgress(String topic, Predicate<Progress> test) {
        awaitTasks(kafka.highWatermarks(topic).keySet(), test);
    }

    public void awaitTasks(Set<TopicPartition> tasks, Predicate<Progress> test) {
        Awaitility.await().atMost(TestKafka.PATIENCE).until(() -> {
            Map<TopicPartition, OffsetAndMetadata> committed = committed();
            return tasks.stream()
                    .map(task -> committed.get(task) == null
                            ? null
                            : Progress.decode(committed.get(task).metadata()))
                    .allMatch(progress -> progress != null && test.test(progress));
        });
    }

    /** Waits until the input, and then the shuffle, have been processed and committed to their ends. */
    public void awaitDrained() {
        for (String topic : List.of(input, shuffle())) {
            Map<TopicPartition, Long> ends = kafka.highWatermarks(topic);
            Awaitility.await().atMost(TestKafka.PATIENCE).until(() -> {
                Map<TopicPartition, OffsetAndMetadata> committed = committed();
                return ends.entrySet().stream()
                        .allMatch(end -> committed.get(end.getKey()) != null
                                && committed.get(end.getKey()).offset() >= end.getValue());
            });
        }
    }

    /** Waits until a step's changelog has used more than this many offsets. Bundled changes take one each once settled. */
    public void awaitLogged(String step, long entries) {
        Awaitility.await()
                .atMost(TestKafka.PATIENCE)
                .until(() -> kafka.highWatermarks(app + "-" + step + "-changelog").values().stream()
                                .mapToLong(Long::longValue)
                                .sum()
                        > entries);
    }

    public TestKafka kafka() {
        return kafka;
    }

    public String shuffle() {
        return app + "-window-1-shuffle";
    }

    public Map<TopicPartition, OffsetAndMetadata> committed() {
        return TestKafka.get(kafka.admin().listConsumerGroupOffsets(app).partitionsToOffsetAndMetadata());
    }
}
