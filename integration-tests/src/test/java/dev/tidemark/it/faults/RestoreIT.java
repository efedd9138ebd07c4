package dev.tidemark.it.faults;

import static dev.tidemark.it.Spending.HOUR;
import static dev.tidemark.it.Spending.START;
import static dev.tidemark.it.TestKafka.PATIENCE;
import static dev.tidemark.it.TestKafka.get;
import static dev.tidemark.it.faults.Outcomes.failureOf;
import static dev.tidemark.it.faults.Outcomes.pause;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.rocksdb.RocksProvider;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.it.Spending;
import dev.tidemark.it.Spending.Purchase;
import dev.tidemark.it.TestKafka;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.json.JsonMapper;

/** Bringing state back from changelogs. */
@Execution(ExecutionMode.CONCURRENT)
class RestoreIT {
    private static final int NOTES = 5000;

    private final TestKafka kafka = TestKafka.shared();
    private final Spending spending = new Spending(kafka, 1);
    private final Operator operator = new Operator(spending);
    private final String changelog = spending.app + "-window-1-changelog";
    private final String notesShuffle = spending.app + "-notes-shuffle";

    @TempDir
    Path dir;

    record Note(String text, long at) {}

    @Test
    void endsOnChangelogsThatAreEmptyCurrentOrEndInAnAbortedTransaction() {
        TidemarkSettings.Builder settings = Variant.CLASSIC_ROCKSDB.applyTo(spending.settings(dir));
        spending.send(0, "ann", 5, START);
        operator.drain(settings, spending.pipeline());

        spending.send(0, "ann", 7, START + 1);
        try (Watched current = new Watched(settings, spending.pipeline())) {
            spending.awaitDrained();
            assertThat(current.replayed(spending.shuffle()))
                    .as("only a commit marker")
                    .isLessThanOrEqualTo(1);
        }

        try (KafkaProducer<byte[], byte[]> producer =
                kafka.producer(Map.of("transactional.id", spending.app + "-aborting"))) {
            producer.initTransactions();
            eraseAllState(producer);
            producer.abortTransaction();
        }
        spending.send(0, "ann", 1, START + 2 * HOUR);
        try (var unused = spending.start(settings)) {
            spending.expectExactly(START + HOUR);
        }
    }

    private void eraseAllState(KafkaProducer<byte[], byte[]> producer) {
        List<ConsumerRecord<byte[], byte[]>> entries = kafka.committedRecords(changelog);
        producer.beginTransaction();
        entries.forEach(entry -> get(producer.send(new ProducerRecord<>(changelog, 0, entry.key(), null))));
    }

    @Test
    void aDepartedWorkerWhoseOffsetsWereAcceptedIsFencedBeforeItsTasksGoOn() {
        spending.send(0, "ann", 5, START);
        operator.drain(spending.settings(dir), spending.pipeline());
        Map<String, Object> config = kafka.clientConfig();
        config.put("group.id", spending.app);
        try (var group = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
                var departed = kafka.producer(
                        Map.of("transactional.id", spending.app + "@departed-0", "transaction.timeout.ms", 600_000))) {
            departed.initTransactions();
            eraseAllState(departed);
            departed.sendOffsetsToTransaction(spending.committed(), group.groupMetadata());

            spending.send(0, "ann", 1, START + 2 * HOUR);
            try (var unused = spending.start(spending.settings(dir))) {
                spending.expectExactly(START + HOUR);
            }
            assertThatThrownBy(departed::commitTransaction).isInstanceOf(KafkaException.class);
        }
    }

    @Test
    void aStoreOlderThanTheChangelogsTombstonesIsRestoredFromTheStart() {
        TidemarkSettings.Builder settings = Variant.CLASSIC_ROCKSDB.applyTo(spending.settings(dir));
        spending.send(0, "ann", 5, START);
        operator.drain(settings, spending.pipeline());
        backdateStore(settings, System.currentTimeMillis() - 24 * HOUR);

        long logged = operator.length(changelog);
        spending.send(0, "ann", 1, START + 2 * HOUR);
        try (Watched instance = new Watched(settings, spending.pipeline())) {
            spending.expectExactly(START + HOUR);
            assertThat(instance.replayed(spending.shuffle())).isGreaterThanOrEqualTo(logged);
        }
    }

    @Test
    void aStoreThatGrowsTooOldDuringItsRestoreIsRestoredFromTheStart() {
        TidemarkSettings.Builder settings = Variant.CLASSIC_ROCKSDB.applyTo(spending.settings(dir));
        spending.send(0, "ann", 5, START);
        operator.drain(settings, spending.pipeline());
        spending.send(0, "ann", 7, START + 1);
        operator.drain(spending.settings(dir.resolve("elsewhere")), spending.pipeline());
        long logged = operator.length(changelog);
        spending.send(0, "ann", 1, START + 2 * HOUR);

        long tooOldAt = System.currentTimeMillis() + 10_000;
        backdateStore(settings, tooOldAt - 12 * HOUR);
        DoubleConsumer slowDisk = share -> await().atMost(PATIENCE).until(() -> System.currentTimeMillis() > tooOldAt);
        try (Watched instance = new Watched(settings, spending.pipeline(), spending.shuffle(), slowDisk)) {
            spending.expectExactly(START + HOUR);
            assertThat(instance.replayed(spending.shuffle())).isGreaterThanOrEqualTo(logged);
        }
    }

    @Test
    void aStoreWithAnEntryOfALaterReleaseIsRefused() {
        TidemarkSettings.Builder settings = Variant.CLASSIC_ROCKSDB.applyTo(spending.settings(dir));
        spending.send(0, "ann", 5, START);
        operator.drain(settings, spending.pipeline());
        Change unknown = new Change(HexFormat.of().parseHex("010000000002"), new byte[1]);
        editStore(settings, store -> store.apply(List.of(unknown), store.mark()));

        try (Watched instance = new Watched(settings, spending.pipeline())) {
            failureOf(instance.termination()).contains("kind 2", "a later one");
        }
    }

    private void backdateStore(TidemarkSettings.Builder settings, long writtenAt) {
        editStore(settings, store -> {
            ChangelogMark mark = store.mark();
            store.apply(List.of(), new ChangelogMark(mark.topicId(), mark.nextOffset(), writtenAt));
        });
    }

    private void editStore(TidemarkSettings.Builder settings, Consumer<CommittedStore> edit) {
        try (StoreBackend disk =
                        new RocksProvider().create(dir.resolve(spending.app).resolve("0"), settings.build());
                CommittedStore store = disk.open(changelog, 0)) {
            edit.accept(store);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CLASSIC_HEAP", "CLASSIC_ROCKSDB"})
    void stateComesBackFromBundlesWhichACalmTaskThenSettles(Variant variant) {
        int users = 5000;
        kafka.send(IntStream.range(0, users).mapToObj(user -> spending.purchase(0, "user-" + user, user, START)));
        operator.drain(spending.settings(dir.resolve("first")), spending.pipeline());
        assertThat(liveKeys()).anyMatch(RestoreIT::isBundle).hasSizeLessThan(users / 10);

        try (var unused = spending.start(variant.applyTo(spending.settings(dir.resolve("second"))))) {
            await().atMost(PATIENCE).untilAsserted(() -> assertThat(liveKeys())
                    .noneMatch(RestoreIT::isBundle)
                    .hasSizeGreaterThan(users));
        }
        spending.send(0, "ann", 1, START + 2 * HOUR);
        try (var unused = spending.start(variant.applyTo(spending.settings(dir.resolve("third"))))) {
            spending.expectExactly(START + HOUR);
        }
    }

    /** The keys that compaction would leave in the changelog, in hex. */
    private Set<String> liveKeys() {
        Map<String, byte[]> latest = new HashMap<>();
        kafka.committedRecords(changelog)
                .forEach(entry -> latest.put(HexFormat.of().formatHex(entry.key()), entry.value()));
        latest.values().removeIf(Objects::isNull);
        return latest.keySet();
    }

    private static boolean isBundle(String key) {
        return key.startsWith("010000000001");
    }

    @Test
    void aWindowOfFiveMegabytesComesBackWholeThoughItsRestoreIsInterrupted() {
        String digest = fillNotes();
        TidemarkSettings.Builder settings = Variant.CLASSIC_ROCKSDB.applyTo(inSmallFetches());
        AtomicLong firstReport = new AtomicLong();
        CompletableFuture<Void> begun = new CompletableFuture<>();
        try (var unused = new Watched(settings, withNotes(), notesShuffle, share -> {
            firstReport.compareAndSet(0, System.currentTimeMillis());
            if (share > 0.2) {
                begun.complete(null);
                pause(Duration.ofMillis(500));
            }
        })) {
            assertThat(begun).succeedsWithin(PATIENCE);
        }
        try (StoreBackend disk = new RocksProvider()
                        .create(dir.resolve("empty").resolve(spending.app).resolve("0"), settings.build());
                CommittedStore store = disk.open(spending.app + "-notes-changelog", 0)) {
            assertThat(store.mark().writtenAt())
                    .as("the age of a half-restored store")
                    .isLessThanOrEqualTo(firstReport.get());
        }

        try (Watched instance = new Watched(settings, withNotes())) {
            expectNotes(digest);
            assertThat(instance.replayed(notesShuffle)).isBetween(100L, NOTES * 9L / 10);
        }
    }

    @Tag("soak")
    @ParameterizedTest
    @EnumSource(names = {"CLASSIC_HEAP", "CONSUMER_ROCKSDB"})
    void aRestoreOfThirtySecondsNeitherEvictsTheWorkerNorStopsItsOtherTasks(Variant variant) {
        String digest = fillNotes();
        TidemarkSettings.Builder settings =
                variant.applyTo(inSmallFetches()).kafkaProperties(Map.of("max.poll.interval.ms", 5000));
        double[] done = {0};
        DoubleConsumer slowDisk = share -> {
            pause(Duration.ofMillis((long) ((share - done[0]) * 30_000)));
            done[0] = share;
        };
        try (LiveFeed feed = new LiveFeed(spending);
                Watched instance = new Watched(settings, withNotes(), notesShuffle, slowDisk)) {
            feed.awaitResults();
            feed.awaitResults();
            assertThat(instance.running).doesNotContain(new TaskId(notesShuffle, 0));

            expectNotes(digest);
            feed.expectExactResults();
            assertThat(instance.closed).isEmpty();
            assertThat(instance.aborts).isEmpty();
        }
    }

    private TidemarkSettings.Builder inSmallFetches() {
        return spending.settings(dir.resolve("empty"))
                .consumerProperties(Map.of("max.partition.fetch.bytes", 32 << 10));
    }

    /** The spending pipeline, and beside it a window that keeps every note. */
    private Pipeline withNotes() {
        String app = spending.app;
        return job -> {
            Spending.sum(Spending.read(job, app).keyBy(Purchase::user), app);
            job.source(app + "-notes-in", Note.class)
                    .timestamps(Note::at)
                    .keyBy(note -> "all")
                    .timeWindow(Duration.ofHours(1))
                    .apply((key, window, notes) -> digest(notes))
                    .name("notes")
                    .to(app + "-notes-out");
        };
    }

    private static String digest(List<Note> notes) {
        return notes.size() + " notes, hash "
                + notes.stream().map(Note::text).toList().hashCode();
    }

    /** Leaves a window of 1 KB notes open in the changelog, and returns the result that it must give. */
    private String fillNotes() {
        Random random = new Random(1);
        List<Note> notes = IntStream.range(0, NOTES)
                .mapToObj(i -> {
                    byte[] noise = new byte[512];
                    random.nextBytes(noise);
                    return new Note(HexFormat.of().formatHex(noise), START + i);
                })
                .toList();
        kafka.createTopic(spending.app + "-notes-in", 1);
        send(notes);
        try (var unused = Spending.start(spending.settings(dir.resolve("first")), withNotes())) {
            spending.awaitProgress(notesShuffle, progress -> progress.watermark() >= START + NOTES - 10_002);
            // Once the notes have entries of their own, offsets measure the restore.
            spending.awaitLogged("notes", NOTES);
        }
        return digest(notes);
    }

    private void expectNotes(String digest) {
        send(List.of(new Note("", START + 2 * HOUR)));
        assertThat(kafka.awaitValues(spending.app + "-notes-out", 1)).containsExactly(digest);
    }

    private void send(List<Note> notes) {
        kafka.send(notes.stream()
                .map(note -> TestKafka.record(
                        spending.app + "-notes-in", 0, JsonMapper.shared().writeValueAsString(note))));
    }
}
