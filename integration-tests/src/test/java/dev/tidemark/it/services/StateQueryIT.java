package dev.tidemark.it.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tidemark.Tidemark;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.functions.Collector;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.task.Progress;
import dev.tidemark.it.Spending;
import dev.tidemark.it.TestKafka;
import dev.tidemark.queries.QueryRoute;
import dev.tidemark.queries.StateUnavailableException;
import dev.tidemark.state.ListState;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.ValueState;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import tools.jackson.databind.json.JsonMapper;

/** Two instances answer for each other's keys. Each key's state is the number of the last round that reached it. */
@Execution(ExecutionMode.CONCURRENT)
class StateQueryIT {
    private static final String SECRET = "a-secret-of-this-test";
    private static final StateDescriptor<ValueState<Long>> ROUND = StateDescriptor.value("round", Long.class);
    private static final StateDescriptor<ListState<Long>> ROUNDS = StateDescriptor.list("rounds", Long.class);
    private static final List<String> KEYS =
            IntStream.range(0, 16).mapToObj(key -> "key-" + key).toList();
    private static final long NEVER_COMMITTED = -1;

    record Update(String key, long round) {}

    private final TestKafka kafka = TestKafka.shared();
    private final String app = TestKafka.uniqueName("queries");
    private final String input = kafka.createTopic(app + "-in", 4);
    private final List<Instance> instances = new CopyOnWriteArrayList<>();

    /** The highest round that any answer has shown. No answer to a later query may be older. */
    private final Map<String, Long> seen = new ConcurrentHashMap<>();

    @TempDir
    Path state;

    /** An instance whose worker can be frozen in the middle of a record, with a change that it has not committed. */
    private final class Instance {
        final int port = freePort();
        final CompletableFuture<String> frozenAt = new CompletableFuture<>();
        final CompletableFuture<Boolean> thawed = new CompletableFuture<>();
        final Tidemark tidemark;
        volatile boolean freezes;

        Instance(String secret) {
            this(secret, settings -> {});
        }

        Instance(String secret, Consumer<TidemarkSettings.Builder> change) {
            TidemarkSettings.Builder settings = TidemarkSettings.builder(app)
                    .kafkaProperties(kafka.clientConfig())
                    .consumerProperties(Map.of("max.poll.interval.ms", 4000))
                    .stateDir(state)
                    .threads(1);
            change.accept(settings);
            if (secret != null) {
                settings.queryRoute(QueryRoute.of("127.0.0.1", port, secret));
            }
            tidemark = Spending.start(settings, job -> job.source(input, Update.class)
                    .keyBy(Update::key)
                    .process(this::update)
                    .name("rounds"));
            instances.add(this);
        }

        private void update(Update update, ProcessContext<String> context, Collector<String> out) {
            long round = freezes ? NEVER_COMMITTED : update.round();
            context.state(ROUND).update(round);
            context.state(ROUNDS).add(round);
            if (round == NEVER_COMMITTED) {
                freezes = false;
                frozenAt.complete(update.key());
                thawed.join();
            }
        }

        /** Returns null if the state is unavailable, and fails on an answer that is empty, stale or uncommitted. */
        Long ask(String key) {
            Long floor = seen.get(key);
            Optional<Long> answer;
            try {
                answer = tidemark.queries().value("rounds", key, ROUND);
            } catch (StateUnavailableException retriable) {
                return null;
            }
            if (floor != null) {
                assertThat(answer).as(key).hasValueSatisfying(round -> assertThat(round)
                        .isGreaterThanOrEqualTo(floor));
            }
            answer.ifPresent(round -> seen.merge(key, round, Math::max));
            return answer.orElse(null);
        }

        void awaitRound(long round) {
            for (String key : KEYS) {
                await().atMost(TestKafka.PATIENCE)
                        .pollDelay(Duration.ZERO)
                        .until(() -> Objects.equals(ask(key), round));
            }
        }
    }

    @AfterEach
    void stop() {
        instances.forEach(instance -> instance.thawed.complete(true));
        instances.forEach(instance -> instance.tidemark.close());
    }

    @Test
    void eitherInstanceAnswersEveryKeyThroughRebalancesAndAFreeze() {
        Instance first = new Instance(SECRET);
        send(1);
        first.awaitRound(1);
        AtomicBoolean done = new AtomicBoolean();
        FutureTask<Boolean> asker = new FutureTask<>(() -> askUntil(done));
        new Thread(asker, app + "-asker").start();
        try {
            Instance second = new Instance(SECRET);
            send(2);
            awaitSharedWork();
            first.awaitRound(2);
            second.awaitRound(2);

            // The first believes all along that it owns its keys, while the group gives them to the second.
            first.freezes = true;
            send(3);
            await().atMost(TestKafka.PATIENCE).until(first.frozenAt::isDone);
            second.awaitRound(3);
            first.awaitRound(3);

            first.thawed.complete(true);
            awaitSharedWork();
            send(4);
            second.awaitRound(4);
            first.awaitRound(4);
            assertThat(awaitRounds(first, first.frozenAt.join())).containsExactly(1L, 2L, 3L, 4L);

            first.tidemark.close();
            assertThat(first.ask(KEYS.get(0))).isNull();
            second.awaitRound(4);
        } finally {
            done.set(true);
        }
        assertThat(TestKafka.get(asker)).isTrue();
    }

    @Test
    void aValueInAnOpenOrAbortedTransactionIsNeverAnAnswer() {
        AtomicBoolean armed = new AtomicBoolean();
        CompletableFuture<Boolean> inCommit = new CompletableFuture<>();
        CompletableFuture<Boolean> aborted = new CompletableFuture<>();
        Instance only = new Instance(
                null, settings -> settings.instanceId("only").producerProperties(FreezeInCommit.running(() -> {
                    if (armed.getAndSet(false)) {
                        inCommit.complete(true);
                        aborted.join();
                    }
                })));
        try {
            send(1);
            only.awaitRound(1);
            // The next record leaves a value that its replay will not, and goes straight on to its commit.
            only.thawed.complete(true);
            only.freezes = true;
            armed.set(true);
            kafka.send(input, 0, JsonMapper.shared().writeValueAsString(new Update("key-0", 2)));
            await().atMost(TestKafka.PATIENCE).until(() -> inCommit.isDone() && changelogHolds(NEVER_COMMITTED));

            assertThat(only.ask("key-0")).isNull();
            TestKafka.get(kafka.admin().fenceProducers(List.of(app + "@only-0")).all());
        } finally {
            aborted.complete(true);
        }
        await().atMost(TestKafka.PATIENCE).until(() -> Objects.equals(only.ask("key-0"), 2L));
        assertThat(awaitRounds(only, "key-0")).containsExactly(1L, 2L);
    }

    private static List<Long> awaitRounds(Instance instance, String key) {
        return await().atMost(TestKafka.PATIENCE)
                .ignoreException(StateUnavailableException.class)
                .until(() -> instance.tidemark.queries().list("rounds", key, ROUNDS), Objects::nonNull);
    }

    @Test
    void aFrozenInstanceDoesNotTakeItsReplacementOfTheSameIdForItself() {
        Instance frozen = new Instance(SECRET, settings -> settings.instanceId("same"));
        send(1);
        frozen.awaitRound(1);
        frozen.freezes = true;
        send(2);
        await().atMost(TestKafka.PATIENCE).until(frozen.frozenAt::isDone);

        Instance replacement = new Instance(SECRET, settings -> settings.instanceId("same"));
        replacement.awaitRound(2);

        assertThat(KEYS).allSatisfy(key -> assertThat(frozen.ask(key)).isNull());
    }

    private boolean askUntil(AtomicBoolean done) {
        Random random = new Random(1);
        while (!done.get()) {
            instances.get(random.nextInt(instances.size())).ask(KEYS.get(random.nextInt(KEYS.size())));
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
        return true;
    }

    @Test
    void nobodyGetsAnAnswerWithoutTheSecret() throws Exception {
        Instance owner = new Instance(SECRET);
        send(1);
        owner.awaitRound(1);
        Instance stranger = new Instance("another-secret-altogether");
        Instance withoutRoute = new Instance(null);
        awaitSharedWork();

        await().atMost(TestKafka.PATIENCE).untilAsserted(() -> assertThatThrownBy(() -> KEYS.forEach(stranger::ask))
                .hasMessageContaining("refuses this instance's secret")
                .message()
                .doesNotContain(SECRET, "another-secret"));
        await().atMost(TestKafka.PATIENCE).untilAsserted(() -> assertThatThrownBy(() ->
                        KEYS.forEach(key -> withoutRoute.tidemark.queries().value("rounds", key, ROUND)))
                .isInstanceOf(StateUnavailableException.class)
                .hasMessageContaining("tidemark.queries.http.enabled"));
        HttpRequest bare = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + owner.port + "/tidemark/query"))
                .POST(HttpRequest.BodyPublishers.noBody())
                .build();
        assertThat(HttpClient.newHttpClient()
                        .send(bare, HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .isEqualTo(401);
    }

    private void send(long round) {
        kafka.send(IntStream.range(0, KEYS.size())
                .mapToObj(key -> TestKafka.record(
                        input, key % 4, JsonMapper.shared().writeValueAsString(new Update(KEYS.get(key), round)))));
    }

    /** Waits until every instance runs a part of the step. */
    private void awaitSharedWork() {
        await().atMost(TestKafka.PATIENCE)
                .until(
                        () -> TestKafka.get(kafka.admin()
                                                .listConsumerGroupOffsets(app)
                                                .partitionsToOffsetAndMetadata())
                                        .entrySet()
                                        .stream()
                                        .filter(offset ->
                                                offset.getKey().topic().equals(app + "-rounds-shuffle"))
                                        .map(offset -> Progress.decode(
                                                        offset.getValue().metadata())
                                                .owner())
                                        .distinct()
                                        .count()
                                == instances.size());
    }

    /** Whether the round was written as a value, committed or not. */
    private boolean changelogHolds(long round) {
        ByteWriter encoded = new ByteWriter(16);
        TypeInfo.of(Long.class).valueCodec("rounds", "its state", "").write(round, encoded);
        String changelog = app + "-rounds-changelog";
        Map<TopicPartition, Long> ends = kafka.highWatermarks(changelog);
        List<byte[]> written = new ArrayList<>();
        try (var reader =
                new KafkaConsumer<>(kafka.clientConfig(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            reader.assign(ends.keySet());
            reader.seekToBeginning(ends.keySet());
            while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())) {
                reader.poll(Duration.ofMillis(20)).forEach(record -> written.add(record.value()));
            }
        }
        return written.stream().anyMatch(value -> Arrays.equals(value, encoded.toByteArray()));
    }

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
