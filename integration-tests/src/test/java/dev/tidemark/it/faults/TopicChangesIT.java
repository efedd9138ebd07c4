package dev.tidemark.it.faults;

import static dev.tidemark.it.Spending.HOUR;
import static dev.tidemark.it.Spending.START;
import static dev.tidemark.it.TestKafka.get;
import static dev.tidemark.it.faults.Outcomes.patiently;
import static dev.tidemark.it.faults.Outcomes.stopOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.Pipeline;
import dev.tidemark.Reset;
import dev.tidemark.Tidemark;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.it.Spending;
import dev.tidemark.it.Spending.Purchase;
import dev.tidemark.it.TestKafka;
import dev.tidemark.time.TimeSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What tools and time do to an application's topics and offsets. Where it stops, the test takes the way it names. */
@Execution(ExecutionMode.CONCURRENT)
class TopicChangesIT {
    private final TestKafka kafka = HastyBroker.shared();
    private final Spending spending = new Spending(kafka, 1);
    private final Operator operator = new Operator(spending);

    @TempDir
    Path dir;

    private TidemarkSettings.Builder settings() {
        return spending.settings(dir);
    }

    private void leaveAWindowOpen() {
        spending.send(0, "ann", 5, START);
        spending.send(0, "ann", 7, START + 1);
        operator.drain(settings(), spending.pipeline());
    }

    private void expectTheWindowToCloseExactly() {
        spending.send(0, "ann", 1, START + 2 * HOUR);
        try (var unused = spending.start(settings())) {
            spending.expectExactly(START + HOUR);
        }
    }

    private void reset() {
        Reset.of(settings().build(), List.of(spending.pipeline())).execute();
    }

    @ParameterizedTest
    @EnumSource(names = {"CLASSIC_HEAP", "CONSUMER_ROCKSDB"})
    void anAddedPartitionJoinsTheMinimumAndStateSurvives(Variant variant) {
        TidemarkSettings.Builder settings =
                variant.applyTo(settings()).time(TimeSettings.defaults().withIdleTimeout(Duration.ZERO));
        spending.send(0, "ann", 5, START);
        try (var unused = spending.start(settings)) {
            spending.awaitDrained();
            operator.growInput(2);
            spending.send(1, "ann", 7, START + 60_000);
            spending.awaitDrained();

            spending.send(0, "ann", 1, START + 2 * HOUR);
            spending.awaitDrained();
            assertThat(spending.results()).isEmpty();
            spending.send(1, "ann", 11, START + 120_000);
            spending.send(1, "ann", 1, START + 2 * HOUR);
            spending.expectExactly(START + HOUR);
        }
    }

    @Test
    void aPartitionAddedDuringDowntimeIsNotOvertaken() {
        leaveAWindowOpen();
        operator.growInput(2);
        kafka.send(IntStream.range(0, 20_000).mapToObj(i -> spending.purchase(1, "bob", 1, START + i)));
        spending.send(1, "bob", 1, START + 2 * HOUR);
        expectTheWindowToCloseExactly();
    }

    @Test
    void aTopicThatStateIsPartitionedByMustNotGrow() {
        Pipeline unshuffled =
                job -> Spending.sum(Spending.read(job, spending.app).partitionedBy(Purchase::user), spending.app);
        try (Tidemark running = Spending.start(settings(), unshuffled)) {
            operator.growInput(2);
            stopOf(running).contains("1 partitions", "2 partitions", "reset the application");
        }
        Reset.of(settings().build(), List.of(unshuffled)).execute();
        assertThat(kafka.topics()).contains(spending.input);
        spending.send(1, "bob", 5, START);
        spending.send(1, "bob", 1, START + 2 * HOUR);
        try (var unused = Spending.start(settings(), unshuffled)) {
            spending.expectExactly(START + HOUR);
        }
    }

    @Test
    void expiredOffsetsCountNothingTwice() {
        leaveAWindowOpen();
        get(kafka.admin().deleteConsumerGroups(List.of(spending.app)).all());
        assertThat(spending.committed()).isEmpty();
        expectTheWindowToCloseExactly();
    }

    @Test
    void rewoundOffsetsStopTheServiceUntilTheyAreSetBack() {
        leaveAWindowOpen();
        operator.setInputOffset(0);
        stopOf(settings(), spending.pipeline()).contains(spending.input, "moved back to 0", "offset to 2 again");

        operator.setInputOffset(2);
        expectTheWindowToCloseExactly();
    }

    @Test
    void recordsDeletedBeforeTheyWereReadStopTheServiceUntilTheLossIsAccepted() {
        leaveAWindowOpen();
        kafka.send(Stream.of(spending.uncounted(0, "ann", 100, START + 2)));
        get(kafka.admin()
                .deleteRecords(Map.of(new TopicPartition(spending.input, 0), RecordsToDelete.beforeOffset(3)))
                .all());
        stopOf(settings(), spending.pipeline()).contains(spending.input, "no longer has offset 2", "--to-earliest");

        operator.setInputOffset(operator.firstOffset(spending.input));
        expectTheWindowToCloseExactly();
    }

    @ParameterizedTest(name = "while running: {0}")
    @ValueSource(booleans = {true, false})
    void aRecreatedInputStopsTheServiceUntilItIsReset(boolean whileRunning) {
        kafka.send(IntStream.range(0, 2).mapToObj(i -> spending.uncounted(0, "ann", 100, START)));
        try (Tidemark first = spending.start(settings())) {
            spending.awaitDrained();
            if (!whileRunning) {
                first.close();
            }
            operator.deleteTopic(spending.input);
            kafka.createTopic(spending.input, 1);
            // More than before, so that the old offset is in range.
            kafka.send(IntStream.range(0, 5).mapToObj(i -> spending.purchase(0, "ann", 1, START)));
            if (whileRunning) {
                stopOf(first).contains(spending.input, "deleted and created again", "--tidemark.reset=execute");
            }
        }
        stopOf(settings(), spending.pipeline())
                .contains(spending.input, "deleted and created again", "--tidemark.reset=execute");

        reset();
        expectTheWindowToCloseExactly();
    }

    @Test
    void aDeletedChangelogStopsTheServiceUntilItIsReset() {
        leaveAWindowOpen();
        operator.deleteTopic(spending.app + "-window-1-changelog");
        stopOf(settings(), spending.pipeline()).contains("changelog holds no state", "--tidemark.reset=execute");

        reset();
        expectTheWindowToCloseExactly();
    }

    @Test
    void internalTopicsThatCouldLoseDataAreRefusedUntilTheyAreCorrected() {
        leaveAWindowOpen();
        String changelog = spending.app + "-window-1-changelog";
        expectRefusal(changelog, "cleanup.policy", "compact,delete");
        expectRefusal(changelog, "delete.retention.ms", "1000");
        expectRefusal(spending.shuffle(), "retention.ms", "604800000");
        expectRefusal(spending.shuffle(), "retention.bytes", "1000000000");
        expectRefusal(spending.app + "-manifest", "retention.ms", "604800000");
        expectTheWindowToCloseExactly();
    }

    private void expectRefusal(String topic, String setting, String unsafe) {
        String safe = operator.setting(topic, setting);
        operator.configure(topic, setting, unsafe);
        stopOf(settings(), spending.pipeline()).contains(topic, setting + "=" + unsafe, "Set " + setting + "=" + safe);
        operator.configure(topic, setting, safe);
    }

    @Test
    void yearOldEventsSurviveRetentionOfOneHour() {
        operator.configure(spending.input, "retention.ms", "-1");
        kafka.send(Stream.of(
                        spending.purchase(0, "ann", 5, START),
                        spending.purchase(0, "ann", 7, START + HOUR + 60_000),
                        spending.uncounted(0, "late", 100, START),
                        TestKafka.record(spending.input, 0, "not JSON"))
                .map(record -> new ProducerRecord<>(spending.input, 0, START, null, record.value())));
        operator.drain(settings(), spending.pipeline());

        // Shows that the broker has since applied its retention.
        String control = kafka.createTopic(spending.app + "-control", 1);
        kafka.send(Stream.of(new ProducerRecord<>(control, 0, START, null, new byte[1])));
        patiently("retention").until(() -> operator.firstOffset(control) == 1);

        spending.send(0, "ann", 1, START + 3 * HOUR);
        try (var unused = spending.start(spending.settings(dir.resolve("empty")))) {
            spending.expectResults(START + 2 * HOUR);
        }
        assertThat(operator.setting(spending.shuffle(), "retention.ms")).isEqualTo("-1");
        assertThat(kafka.committedRecords(spending.shuffle()))
                .isNotEmpty()
                .allSatisfy(frame -> assertThat(frame.timestamp()).isGreaterThan(System.currentTimeMillis() - HOUR));
        assertThat(kafka.committedValues(spending.app + "-late")).hasSize(1);
        assertThat(kafka.committedValues(spending.app + "-dead-letter")).containsExactly("not JSON");
    }

    @Tag("soak")
    @Test
    void consumedShuffleRecordsArePurgedAndNotMissed() {
        spending.send(0, "ann", 5, START);
        try (var unused = spending.start(settings())) {
            patiently("a purge").until(() -> operator.firstOffset(spending.shuffle()) > 0);
        }
        expectTheWindowToCloseExactly();
    }
}
