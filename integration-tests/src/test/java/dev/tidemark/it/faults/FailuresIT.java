package dev.tidemark.it.faults;

import static dev.tidemark.it.Spending.HOUR;
import static dev.tidemark.it.Spending.START;
import static dev.tidemark.it.faults.Outcomes.stopOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.ErrorPolicy;
import dev.tidemark.Pipeline;
import dev.tidemark.Tidemark;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.functions.Collector;
import dev.tidemark.it.Spending;
import dev.tidemark.it.Spending.Purchase;
import dev.tidemark.it.TestKafka;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.ValueState;
import dev.tidemark.streams.KafkaSink;
import dev.tidemark.time.TimeSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Records, functions and settings that Kafka or the engine refuses. */
@Execution(ExecutionMode.CONCURRENT)
class FailuresIT {
    private static final StateDescriptor<ValueState<String>> TEXT = StateDescriptor.value("text", String.class);

    private final TestKafka kafka = HastyBroker.shared();
    private final Spending spending = new Spending(kafka, 1);
    private final Operator operator = new Operator(spending);
    private final String app = spending.app;

    @TempDir
    Path dir;

    @Test
    void aSinkRecordThatKafkaRefusesStopsTheServiceAndIsWrittenOnceTheTopicAllowsIt() {
        Pipeline copy = job -> job.source(app + "-in", String.class).to(app + "-out");
        byte[] noise = new byte[20_000];
        new Random(1).nextBytes(noise);
        String large = HexFormat.of().formatHex(noise);
        kafka.send(spending.input, 0, "small", large);

        operator.configure(spending.output, "max.message.bytes", "10000");
        stopOf(spending.settings(dir), copy)
                .contains("too large", spending.output, spending.input, "max.message.bytes");
        operator.configure(spending.output, "max.message.bytes", "100000");
        operator.configure(spending.output, "cleanup.policy", "compact");
        stopOf(spending.settings(dir), copy).contains(spending.output, "needs keys");

        operator.configure(spending.output, "cleanup.policy", "delete");
        try (var unused = Spending.start(spending.settings(dir), copy)) {
            assertThat(kafka.awaitValues(spending.output, 2)).containsExactly("small", large);
        }
    }

    @Test
    void eventTimesThatBrokersRefuseDoNotStopASink() {
        long now = System.currentTimeMillis();
        spending.send(0, "ann", 1, -5);
        spending.send(0, "ann", 1, now + 24 * HOUR);
        TidemarkSettings.Builder settings =
                spending.settings(dir).time(TimeSettings.defaults().withMaxFutureSkew(Duration.ZERO));
        try (var unused = Spending.start(settings, job -> Spending.read(job, app)
                .to(KafkaSink.<Purchase>topic(app + "-out").withEventTime()))) {
            kafka.awaitValues(spending.output, 2);
        }
        assertThat(kafka.committedRecords(spending.output))
                .allSatisfy(record -> assertThat(record.timestamp()).isBetween(now, now + HOUR));
    }

    /** Appends each amount to the user's text and emits that, and only then finds fault with a 13. */
    private Pipeline superstitious() {
        return job -> Spending.read(job, app)
                .keyBy(Purchase::user)
                .process((Purchase purchase, ProcessContext<String> context, Collector<String> out) -> {
                    ValueState<String> text = context.state(TEXT);
                    text.update(Objects.requireNonNullElse(text.value(), "") + purchase.cents() + ";");
                    out.collect(text.value());
                    if (purchase.cents() == 13) {
                        throw new IllegalStateException("unlucky");
                    }
                })
                .name("append")
                .to(app + "-out");
    }

    @ParameterizedTest
    @EnumSource(names = {"CLASSIC_HEAP", "CONSUMER_ROCKSDB"})
    void aStatefulFailureStopsTheServiceAndAsADeadLetterLeavesNoTrace(Variant variant) {
        kafka.send(Stream.of(1, 13, 2, 13, 3).map(cents -> spending.uncounted(0, "ann", cents, START)));
        TidemarkSettings.Builder settings = variant.applyTo(spending.settings(dir));
        stopOf(settings, superstitious())
                .contains(
                        "Step 'append'",
                        spending.input,
                        "partition 0",
                        "offset 1",
                        "unlucky",
                        "tidemark.errors.stateful-step=dead-letter");

        try (var unused = Spending.start(settings.onStatefulError(ErrorPolicy.DEAD_LETTER), superstitious())) {
            assertThat(kafka.awaitValues(spending.output, 3)).containsExactly("1;", "1;2;", "1;2;3;");
        }
        assertThat(kafka.committedRecords(app + "-dead-letter"))
                .map(letter -> header(letter, "tidemark-reason") + " at " + header(letter, "tidemark-offset"))
                .containsExactly("stateful-step-failed at 1", "stateful-step-failed at 3");
    }

    private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    @Test
    void anOversizedStateValueStopsTheServiceUntilTheLimitIsRaised() {
        Pipeline hoarding = job -> Spending.read(job, app)
                .keyBy(Purchase::user)
                .process((Purchase purchase, ProcessContext<String> context, Collector<String> out) -> {
                    byte[] noise = new byte[1_500_000];
                    new Random(1).nextBytes(noise);
                    context.state(TEXT).update(HexFormat.of().formatHex(noise));
                    out.collect("stored");
                })
                .name("hoard")
                .to(app + "-out");
        spending.send(0, "ann", 1, START);
        stopOf(spending.settings(dir), hoarding).contains("hoard", "ann", "tidemark.max-record-size");

        TidemarkSettings.Builder raised = spending.settings(dir).maxRecordSize(4 << 20);
        stopOf(raised, hoarding).contains(app + "-hoard-changelog", "max.message.bytes");
        operator.configure(app + "-hoard-changelog", "max.message.bytes", String.valueOf(5 << 20));
        try (var unused = Spending.start(raised, hoarding)) {
            assertThat(kafka.awaitValues(spending.output, 1)).containsExactly("stored");
        }
    }

    @Test
    void aDuplicateStaticIdStopsTheOlderInstance() {
        TidemarkSettings.Builder settings = spending.settings(dir).instanceId("twin");
        try (LiveFeed feed = new LiveFeed(spending);
                Tidemark older = spending.start(settings)) {
            feed.awaitResults();
            try (var unused = spending.start(settings)) {
                stopOf(older).contains("same static id", "tidemark.instance-id");
                feed.expectExactResults();
            }
        }
    }

    @Test
    void underTheConsumerProtocolADuplicateStaticIdWaitsItsTurn() {
        TidemarkSettings.Builder settings =
                Variant.CONSUMER_HEAP.applyTo(spending.settings(dir)).instanceId("twin");
        try (LiveFeed feed = new LiveFeed(spending);
                Tidemark older = spending.start(settings)) {
            feed.awaitResults();
            try (Watched newer = new Watched(settings, spending.pipeline())) {
                feed.awaitResults();
                feed.awaitResults();
                assertThat(newer.running).isEmpty();
                older.close();
                feed.expectExactResults();
            }
        }
    }

    @Test
    void settingsOfTheOtherGroupProtocolAreRefusedBeforeAnythingIsCreated() {
        stopOf(
                        Variant.CONSUMER_HEAP
                                .applyTo(spending.settings(dir))
                                .consumerProperties(Map.of("session.timeout.ms", 9000)),
                        spending.pipeline())
                .contains("session.timeout.ms", "group.protocol=consumer");
        stopOf(spending.settings(dir).consumerProperties(Map.of("group.remote.assignor", "range")), spending.pipeline())
                .contains("group.remote.assignor", "group.protocol=classic");
        assertThat(kafka.topics()).doesNotContain(spending.shuffle());
    }
}
