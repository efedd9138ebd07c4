package dev.tidemark.it.faults;

import static dev.tidemark.it.Spending.HOUR;
import static dev.tidemark.it.Spending.START;
import static dev.tidemark.it.faults.Outcomes.stopOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.Pipeline;
import dev.tidemark.Reset;
import dev.tidemark.TidemarkException;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.it.BootApp;
import dev.tidemark.it.ChildProcess;
import dev.tidemark.it.Spending;
import dev.tidemark.it.Spending.Purchase;
import dev.tidemark.it.TestKafka;
import dev.tidemark.spring.ApplicationExit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Execution(ExecutionMode.CONCURRENT)
class ResetIT {
    private final TestKafka kafka = TestKafka.shared();
    private final Spending spending = new Spending(kafka, 1);
    private final Operator operator = new Operator(spending);
    private final String app = spending.app;

    @TempDir
    Path dir;

    private Reset reset(Pipeline pipeline) {
        return Reset.of(spending.settings(dir).build(), List.of(pipeline));
    }

    private List<String> topics() {
        return kafka.topics().stream()
                .filter(topic -> topic.startsWith(app + "-"))
                .map(topic -> topic.substring(app.length() + 1))
                .toList();
    }

    @Test
    void deletesWhatThePreviewListsAndNothingOfAnApplicationWithALongerName() throws IOException {
        Spending neighbour = new Spending(kafka, app + "-eu", 1, 1);
        neighbour.send(0, "eve", 3, START);
        new Operator(neighbour).drain(neighbour.settings(dir), neighbour.pipeline());

        String retiredInput = kafka.createTopic(app + "-old", 1);
        spending.send(0, "ann", 5, START);
        kafka.send(spending.input, 0, "not JSON");
        try (var unused = Spending.start(Variant.CLASSIC_ROCKSDB.applyTo(spending.settings(dir)), job -> {
            Spending.sum(Spending.read(job, app).keyBy(Purchase::user), app);
            job.source(retiredInput, String.class).to(app + "-out");
        })) {
            spending.awaitDrained();
            spending.awaitProgress(retiredInput, progress -> true);
        }
        Path notOurs = Files.writeString(dir.resolve(app).resolve("notes.txt"), "keep");
        List<String> before = topics();

        Reset reset = reset(UpgradeIT.renamed(app));
        List<String> listed = reset.preview();
        assertThat(listed)
                .containsExactly(
                        "delete topic " + app + "-source-" + spending.input + "-changelog",
                        "delete topic " + app + "-source-" + retiredInput + "-changelog",
                        "delete topic " + app + "-window-1-changelog",
                        "delete topic " + app + "-window-1-shuffle",
                        "delete the offsets of group " + app + " for " + spending.input,
                        "delete the offsets of group " + app + " for " + retiredInput,
                        "delete the offsets of group " + app + " for " + spending.shuffle(),
                        "delete topic " + app + "-manifest",
                        "delete directory " + dir.resolve(app).resolve("0"));
        assertThat(topics()).containsExactlyInAnyOrderElementsOf(before);

        assertThat(reset.execute()).isEqualTo(listed);
        assertThat(topics())
                .filteredOn(topic -> !topic.startsWith("eu-"))
                .containsExactlyInAnyOrder("in", "out", "old", "late", "dead-letter");
        assertThat(kafka.committedValues(app + "-dead-letter")).containsExactly("not JSON");
        assertThat(spending.committed()).isEmpty();
        assertThat(dir.resolve(app).resolve("0")).doesNotExist();
        assertThat(notOurs).exists();
        assertThat(reset.execute()).isEmpty();

        neighbour.send(0, "eve", 1, START + 2 * HOUR);
        try (var unused = neighbour.start(neighbour.settings(dir))) {
            neighbour.expectExactly(START + HOUR);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CLASSIC_HEAP", "CONSUMER_HEAP"})
    void refusesWhileAnInstanceRunsElsewhere(Variant variant) {
        spending.send(0, "ann", 5, START);
        try (var unused = spending.start(variant.applyTo(spending.settings(dir.resolve("elsewhere"))))) {
            spending.awaitDrained();
            assertThat(reset(spending.pipeline()).preview()).isNotEmpty();
            assertThatThrownBy(reset(spending.pipeline())::execute)
                    .isInstanceOf(TidemarkException.class)
                    .hasMessageContainingAll("while it is running", app + "@", "Stop every instance");

            spending.send(0, "ann", 1, START + 2 * HOUR);
            spending.expectExactly(START + HOUR);
        }
        assertThat(reset(spending.pipeline()).execute()).isNotEmpty();
    }

    @Test
    void refusesWhileAnInstanceOutsideTheGroupHoldsTheLocalState() {
        Spending onOtherCluster = new Spending(HastyBroker.shared(), app, 1, 1);
        try (var unused = onOtherCluster.start(onOtherCluster.settings(dir))) {
            assertThatThrownBy(reset(spending.pipeline())::execute)
                    .hasMessageContainingAll("while it is running", dir.toString());
            assertThat(dir.resolve(app).resolve("0").resolve("id")).exists();
        }
    }

    @Test
    void localStateThatAnotherMachineKeptIsNotCountedAgain() {
        TidemarkSettings.Builder elsewhere =
                Variant.CLASSIC_ROCKSDB.applyTo(spending.settings(dir.resolve("elsewhere")));
        spending.send(0, "ann", 5, START);
        operator.drain(elsewhere, spending.pipeline());
        reset(spending.pipeline()).execute();

        spending.send(0, "ann", 1, START + 2 * HOUR);
        try (var unused = spending.start(elsewhere)) {
            spending.expectExactly(START + HOUR);
        }
    }

    @Test
    void aPackagedApplicationExitsWithZeroAfterAPreview() {
        try (ChildProcess sample = ChildProcess.sample(
                "hourly-spend",
                BootApp.cluster(kafka),
                "--tidemark.application-id=" + app,
                "--tidemark.state.dir=" + dir,
                "--tidemark.reset=preview")) {
            sample.awaitSuccess();
            assertThat(sample.output())
                    .contains("Nothing was changed")
                    .doesNotContain("Starting " + app, "Tomcat started", "Exception");
        }
    }

    @Test
    void theFlagsResetARefusedUpgradeToATimestampWithoutRunningIt() {
        Instant from = Instant.now().minusSeconds(600);
        kafka.send(Stream.of(
                stamped(spending.uncounted(0, "ann", 100, START), from.minusMillis(1)),
                stamped(spending.purchase(0, "ann", 5, START + 1), from)));
        operator.drain(spending.settings(dir), spending.pipeline());
        Pipeline changed = UpgradeIT.halfHourly(app);

        assertThat(boot(changed, "--tidemark.reset=preview")).containsExactly(0);
        stopOf(spending.settings(dir), changed).contains("has state for");

        assertThat(boot(changed, "--tidemark.reset=execute", "--tidemark.reset-from=" + from))
                .containsExactly(0);
        assertThat(topics()).containsExactlyInAnyOrder("in", "out", "late", "dead-letter");
        spending.send(0, "ann", 1, START + 2 * HOUR);
        try (var unused = Spending.start(spending.settings(dir), changed)) {
            spending.expectExactly(START + HOUR);
        }
    }

    @Test
    void aTimeAfterAllRecordsStartsAtTheEndAndHalfARequestIsRefused() {
        spending.send(0, "ann", 5, START);
        assertThat(reset(spending.pipeline())
                        .from(Instant.now().plusSeconds(60))
                        .execute())
                .containsExactly("start partition 0 of " + spending.input + " at offset 1");
        assertThatThrownBy(() -> reset(spending.pipeline()).from(Instant.ofEpochMilli(-1)))
                .hasMessageContaining("1970");
        for (String flag : List.of("--tidemark.reset", "--tidemark.reset-from=2025-01-31T00:00:00Z")) {
            assertThatThrownBy(() -> boot(spending.pipeline(), flag))
                    .rootCause()
                    .hasMessageContaining("neither preview nor execute");
        }
    }

    private static ProducerRecord<byte[], byte[]> stamped(ProducerRecord<byte[], byte[]> record, Instant time) {
        return new ProducerRecord<>(record.topic(), record.partition(), time.toEpochMilli(), null, record.value());
    }

    /** Returns the exit codes that the application asked for. Boot sets up logging globally, so one starts at a time. */
    private List<Integer> boot(Pipeline pipeline, String... flags) {
        List<Integer> codes = new ArrayList<>();
        String[] arguments = Stream.concat(
                        Stream.of(BootApp.cluster(kafka), "--tidemark.application-id=" + app), Stream.of(flags))
                .toArray(String[]::new);
        synchronized (ResetIT.class) {
            BootApp.withBean(BootApp.running(pipeline, dir), ApplicationExit.class, codes::add)
                    .run(arguments)
                    .close();
        }
        return codes;
    }
}
