package dev.tidemark.it.services;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tidemark.Pipeline;
import dev.tidemark.Tidemark;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.it.ChildProcess;
import dev.tidemark.it.Spending;
import dev.tidemark.it.TestKafka;
import dev.tidemark.queries.StateUnavailableException;
import dev.tidemark.streams.GlobalTable;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.streams.Table;
import dev.tidemark.time.TimeSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import tools.jackson.databind.json.JsonMapper;

/** The same orders and prices give the same joins, however they are read. */
@Execution(ExecutionMode.CONCURRENT)
class TableJoinIT {
    private static final long START = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();
    private static final long MINUTE = 60_000;
    private static final int PARTITIONS = 2;
    private static final int PRODUCTS = 8;
    private static final int HOURS = 6;

    record Order(int id, String product, long at) {}

    record Price(long cents, long from) {}

    /** A price, or with null its deletion. */
    private record Version(int product, Long cents, long from) {}

    private final TestKafka kafka = TestKafka.shared();
    private final String app = TestKafka.uniqueName("pricing");
    private final List<Order> orders = new ArrayList<>();
    private final List<Version> versions = new ArrayList<>();
    private final Random random = new Random(7);

    @TempDir
    Path state;

    /** Arguments: brokers, application name, state directory. */
    public static void main(String[] arguments) {
        Tidemark.run(settings(arguments[0], arguments[1], Path.of(arguments[2])).build(), pipeline(arguments[1]));
    }

    private static TidemarkSettings.Builder settings(String brokers, String app, Path state) {
        // A static id spares a restart the wait for the killed member, and no idleness keeps a slow machine out of it.
        return TidemarkSettings.builder(app)
                .bootstrapServers(brokers)
                .stateDir(state)
                .instanceId("only")
                .threads(1)
                .time(TimeSettings.defaults().withIdleTimeout(Duration.ZERO));
    }

    private static Pipeline pipeline(String app) {
        return job -> {
            Table<String, Price> prices =
                    job.table(app + "-prices", String.class, Price.class).timestamps(Price::from);
            GlobalTable<String, String> names = job.globalTable(app + "-names", String.class, String.class);
            KeyedStream<String, Order> orders = job.source(app + "-orders", Order.class)
                    .timestamps(Order::at)
                    .keyBy(Order::product);
            orders.join(prices, (order, price) -> "inner " + order.id() + " " + price.cents())
                    .to(app + "-out");
            orders.leftJoin(
                            prices,
                            (order, price) -> "left " + order.id() + " " + (price == null ? null : price.cents()) + " "
                                    + names.get(order.product()))
                    .to(app + "-out");
        };
    }

    @BeforeEach
    void createTopics() {
        kafka.createTopic(app + "-orders", PARTITIONS);
        kafka.createTopic(app + "-out", 1);
        for (String table : List.of("-prices", "-names")) {
            kafka.createTopic(
                    new NewTopic(app + table, PARTITIONS, (short) 1).configs(Map.of("cleanup.policy", "compact")));
        }
        kafka.send(IntStream.range(0, PRODUCTS)
                .mapToObj(product -> row("-names", product, ("name-" + product).getBytes(UTF_8), START)));
    }

    @Test
    void liveWithEachHoursPricesArrivingAfterItsOrders() {
        try (Tidemark instance = start(settings(kafka.bootstrapServers(), app, state))) {
            for (int hour = 0; hour < HOURS; hour++) {
                sendOrders(hour);
                awaitRead(app + "-orders");
                sendPrices(hour);
            }
            moveTimePastEverything();
            expectBruteForce();

            kafka.send(Stream.of(row("-names", 1, "renamed".getBytes(UTF_8), START), row("-names", 2, null, START)));
            await().atMost(TestKafka.PATIENCE)
                    .ignoreException(StateUnavailableException.class)
                    .until(() -> {
                        assertThat(instance.queries().table(app + "-names", "product-1", String.class))
                                .contains("renamed");
                        assertThat(instance.queries().table(app + "-names", "product-2", String.class))
                                .isEmpty();
                        return true;
                    });
        }
    }

    @Test
    void onReplay() throws Exception {
        IntStream.range(0, HOURS).forEach(this::sendHour);
        try (Tidemark instance =
                start(settings(kafka.bootstrapServers(), app, state).bounded(true))) {
            instance.termination().get(TestKafka.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        }
        expectBruteForce();
    }

    @Test
    void acrossAKillWithOrdersWaitingForTheirPrices() {
        IntStream.range(0, 3).forEach(this::sendHour);
        sendOrders(3);
        try (ChildProcess first = ChildProcess.mainClass(
                TableJoinIT.class,
                kafka.bootstrapServers(),
                app,
                state.resolve("lost").toString())) {
            kafka.awaitValues(app + "-out", 1);
            first.kill();
        }
        sendPrices(3);
        IntStream.range(4, HOURS).forEach(this::sendHour);
        moveTimePastEverything();
        try (var unused = start(settings(kafka.bootstrapServers(), app, state))) {
            expectBruteForce();
        }
    }

    private Tidemark start(TidemarkSettings.Builder settings) {
        return Spending.start(settings, pipeline(app));
    }

    private void sendHour(int hour) {
        sendOrders(hour);
        sendPrices(hour);
    }

    private void sendOrders(int hour) {
        int first = orders.size();
        for (int minute = 0; minute < 60; minute++) {
            for (int i = 0; i < 4; i++) {
                long at = START + (hour * 60L + minute) * MINUTE + random.nextInt(-2, 3) * 1000L;
                orders.add(new Order(orders.size(), "product-" + random.nextInt(PRODUCTS), at));
            }
        }
        kafka.send(orders.subList(first, orders.size()).stream().map(this::record));
    }

    private void sendPrices(int hour) {
        int first = versions.size();
        for (int minute = 0; minute < 60; minute += 2) {
            Long cents = random.nextInt(5) == 0 ? null : random.nextLong(1000);
            versions.add(new Version(random.nextInt(PRODUCTS), cents, START + (hour * 60L + minute) * MINUTE));
        }
        kafka.send(versions.subList(first, versions.size()).stream().map(this::record));
    }

    /** These orders are never joined, since no watermark passes them. */
    private void moveTimePastEverything() {
        long later = START + (HOURS + 1) * 60 * MINUTE;
        kafka.send(IntStream.range(0, PARTITIONS)
                .boxed()
                .flatMap(partition -> Stream.of(
                        record(new Order(partition, "none", later)), record(new Version(partition, 0L, later)))));
    }

    private ProducerRecord<byte[], byte[]> record(Order order) {
        return new ProducerRecord<>(
                app + "-orders",
                order.id() % PARTITIONS,
                null,
                JsonMapper.shared().writeValueAsBytes(order));
    }

    private ProducerRecord<byte[], byte[]> record(Version version) {
        byte[] value = version.cents() == null
                ? null
                : JsonMapper.shared().writeValueAsBytes(new Price(version.cents(), version.from()));
        return row("-prices", version.product(), value, value == null ? version.from() : START);
    }

    private ProducerRecord<byte[], byte[]> row(String table, int product, byte[] value, long timestamp) {
        return new ProducerRecord<>(
                app + table, product % PARTITIONS, timestamp, ("product-" + product).getBytes(UTF_8), value);
    }

    private void awaitRead(String topic) {
        Map<TopicPartition, Long> ends = kafka.highWatermarks(topic);
        await().atMost(TestKafka.PATIENCE).until(() -> {
            var committed =
                    TestKafka.get(kafka.admin().listConsumerGroupOffsets(app).partitionsToOffsetAndMetadata());
            return ends.entrySet().stream()
                    .allMatch(end -> committed.get(end.getKey()) != null
                            && committed.get(end.getKey()).offset() >= end.getValue());
        });
    }

    private void expectBruteForce() {
        List<String> expected = new ArrayList<>();
        for (Order order : orders) {
            Long cents = versions.stream()
                    .filter(version ->
                            order.product().equals("product-" + version.product()) && version.from() <= order.at())
                    .max(Comparator.comparingLong(Version::from))
                    .map(Version::cents)
                    .orElse(null);
            expected.add(
                    "left " + order.id() + " " + cents + " " + order.product().replace("product", "name"));
            if (cents != null) {
                expected.add("inner " + order.id() + " " + cents);
            }
        }
        assertThat(kafka.awaitValues(app + "-out", expected.size()).stream()
                        .sorted()
                        .toList())
                .isEqualTo(expected.stream().sorted().toList());
        assertThat(kafka.committedValues(app + "-late")).isEmpty();
        assertThat(kafka.committedValues(app + "-dead-letter")).isEmpty();
    }
}
