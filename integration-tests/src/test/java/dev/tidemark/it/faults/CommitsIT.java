package dev.tidemark.it.faults;

import static dev.tidemark.it.Spending.HOUR;
import static dev.tidemark.it.Spending.START;
import static dev.tidemark.it.TestKafka.get;
import static dev.tidemark.it.faults.Outcomes.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.functions.Collector;
import dev.tidemark.internal.task.Progress;
import dev.tidemark.it.Spending;
import dev.tidemark.it.Spending.Purchase;
import dev.tidemark.it.TestKafka;
import dev.tidemark.state.KeyedProcessFunction;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.time.TimeSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is read and committed where offsets and records do not line up. */
@Execution(ExecutionMode.CONCURRENT)
class CommitsIT {
    private static final TimeSettings IMPATIENT = TimeSettings.defaults().withIdleTimeout(Duration.ofSeconds(1));

    private final TestKafka kafka = TestKafka.shared();
    private final Spending spending = new Spending(kafka, 2);

    @TempDir
    Path dir;

    /** Written for older clients: what it returns has lost the poll's next offsets. */
    public static final class OldInterceptor implements ConsumerInterceptor<byte[], byte[]> {
        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            return new ConsumerRecords<>(
                    records.partitions().stream().collect(Collectors.toMap(p -> p, records::records)), Map.of());
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void configure(Map<String, ?> config) {}

        @Override
        public void close() {}
    }

    private KafkaProducer<byte[], byte[]> inTransaction() {
        KafkaProducer<byte[], byte[]> producer = kafka.producer(
                Map.of("transactional.id", spending.app + "-upstream", "transaction.timeout.ms", 600_000));
        producer.initTransactions();
        producer.beginTransaction();
        return producer;
    }

    @Test
    void recordsBehindAnOpenTransactionKeepTheirPartitionFromGoingIdle() {
        try (KafkaProducer<byte[], byte[]> upstream = inTransaction()) {
            get(upstream.send(spending.uncounted(1, "ann", 100, START)));
            spending.send(1, "ann", 7, START + 1);
            spending.send(0, "ann", 5, START);
            spending.send(0, "ann", 1, START + 2 * HOUR);
            try (var unused = spending.start(spending.settings(dir).time(IMPATIENT))) {
                spending.awaitTasks(Set.of(new TopicPartition(spending.input, 0)), Progress::idle);
                patiently("no result").during(Duration.ofSeconds(2)).until(() -> spending.results()
                        .isEmpty());

                upstream.abortTransaction();
                spending.expectExactly(START + HOUR);
            }
        }
    }

    @Test
    void anApplicationsOwnClientSettingsWeakenNoGuarantee() {
        try (KafkaProducer<byte[], byte[]> upstream = inTransaction()) {
            get(upstream.send(spending.uncounted(1, "ann", 100, START)));
            upstream.abortTransaction();
            upstream.beginTransaction();
            get(upstream.send(spending.purchase(1, "ann", 7, START)));
            upstream.commitTransaction();
        }
        spending.send(0, "ann", 1, START + 2 * HOUR);
        TidemarkSettings.Builder settings = spending.settings(dir)
                .time(IMPATIENT)
                .consumerProperties(Map.of(
                        "interceptor.classes",
                        OldInterceptor.class.getName(),
                        "group.id",
                        "listeners",
                        "isolation.level",
                        "read_uncommitted",
                        "auto.offset.reset",
                        "latest",
                        "enable.auto.commit",
                        true,
                        "value.deserializer",
                        StringDeserializer.class))
                .producerProperties(
                        Map.of("acks", "0", "retries", 0, "enable.idempotence", false, "transactional.id", "mine"));
        try (var unused = spending.start(settings)) {
            // The window closes only if partition 1 gets past its last marker, and so goes idle.
            spending.expectExactly(START + HOUR);
            spending.awaitDrained();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CLASSIC_HEAP", "CLASSIC_ROCKSDB"})
    void aCommitWhoseAnswerIsLostIsNotRepeated(Variant variant) {
        try (LiveFeed feed = new LiveFeed(spending);
                Watched instance = new Watched(variant.applyTo(spending.settings(dir)), spending.pipeline())) {
            feed.awaitResults();
            for (int lost = 0; lost < 3; lost++) {
                instance.loseNextAnswer.set(true);
                patiently("the next commit").untilFalse(instance.loseNextAnswer);
            }
            feed.expectExactResults();
            assertThat(instance.aborts).hasSizeGreaterThanOrEqualTo(3);
        }
    }

    @Test
    void theLongestNamesFitTheOffsetMetadata() {
        spending.send(0, "ann", 5, START);
        TidemarkSettings.Builder settings =
                spending.settings(dir).instanceId("i".repeat(240)).advertisedUrl("http://localhost/" + "p".repeat(283));
        try (var unused = spending.start(settings)) {
            spending.awaitDrained();
        }
        assertThat(spending.committed().values())
                .allSatisfy(offset -> assertThat(offset.metadata().length()).isBetween(700, 2048));
    }

    @Test
    void aTimerCommitsThoughNoInputArrives() {
        spending.send(0, "ann", 1, START);
        try (var unused = Spending.start(spending.settings(dir), job -> Spending.read(job, spending.app)
                .keyBy(Purchase::user)
                .process(new Reminder())
                .to(spending.output))) {
            assertThat(kafka.awaitValues(spending.output, 1)).containsExactly("ann");
        }
    }

    private static final class Reminder implements KeyedProcessFunction<String, Purchase, String> {
        @Override
        public void processElement(Purchase purchase, ProcessContext<String> context, Collector<String> out) {
            context.timerService()
                    .registerProcessingTimeTimer(context.timerService().currentProcessingTime() + 1500);
        }

        @Override
        public void onTimer(long time, ProcessContext<String> context, Collector<String> out) {
            out.collect(context.getCurrentKey());
        }
    }
}
