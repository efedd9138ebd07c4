package dev.tidemark.it.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tidemark.Pipeline;
import dev.tidemark.Tidemark;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.functions.SourceRecord;
import dev.tidemark.internal.TidemarkAccess;
import dev.tidemark.internal.status.StatusSource;
import dev.tidemark.it.ChildProcess;
import dev.tidemark.it.Spending;
import dev.tidemark.it.TestKafka;
import dev.tidemark.streams.KafkaSink;
import dev.tidemark.time.TimeSettings;
import dev.tidemark.windows.Aggregates;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import tools.jackson.databind.json.JsonMapper;

/** One application emits minute windows, and another sums them by the hour on the first one's watermarks. */
@Execution(ExecutionMode.CONCURRENT)
class ServiceChainIT {
    private static final long START = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();
    private static final long WEEK = Duration.ofDays(7).toMillis();
    private static final long HOUR = Duration.ofHours(1).toMillis();
    private static final long MINUTE = Duration.ofMinutes(1).toMillis();

    /** The time between the records of each partition. In a replay, the sparse ones run days ahead. */
    private static final List<Long> SPACING = List.of(25_000L, 7 * MINUTE, 95 * MINUTE);

    record Sale(String shop, long cents, long at) {}

    record Sum(String shop, long start, long cents) {}

    private final TestKafka kafka = TestKafka.shared();
    private final String upstream = TestKafka.uniqueName("minutes");

    @TempDir
    Path state;

    /** Runs the first application so slowly from the middle of the week on that it cannot finish before it is killed. */
    public static void main(String[] arguments) {
        Tidemark.run(
                settings(arguments[0], arguments[1], Path.of(arguments[2])).build(),
                minutes(arguments[1], START + WEEK / 2));
    }

    private static TidemarkSettings.Builder settings(String brokers, String app, Path state) {
        return TidemarkSettings.builder(app)
                .bootstrapServers(brokers)
                .stateDir(state)
                .instanceId("only")
                .threads(1);
    }

    private static Pipeline minutes(String app, long slowFrom) {
        return job -> job.source(app + "-sales", Sale.class)
                .timestamps(Sale::at)
                .time(TimeSettings.defaults().withIdleTimeout(Duration.ZERO))
                .mapRecord((Sale sale, SourceRecord record) -> {
                    if (record.partition() == 0 && sale.at() >= slowFrom) {
                        LockSupport.parkNanos(Duration.ofMillis(15).toNanos());
                    }
                    return sale;
                })
                .keyBy(Sale::shop)
                .timeWindow(Duration.ofMinutes(1))
                .aggregate(Aggregates.sum(Sale::cents), (shop, window, cents) -> new Sum(shop, window.start(), cents))
                .to(KafkaSink.<Sum>topic(app + "-sums").withWatermarks());
    }

    private Tidemark startHours(String app) {
        return Spending.start(settings(kafka.bootstrapServers(), app, state), job -> job.source(
                        upstream + "-sums", Sum.class)
                .timeFrom(upstream)
                .keyBy(Sum::shop)
                .timeWindow(Duration.ofHours(1))
                .aggregate(Aggregates.sum(Sum::cents), (shop, window, cents) -> new Sum(shop, window.start(), cents))
                .to(app + "-sums"));
    }

    @Test
    void theHoursAreExactThoughTheFirstApplicationIsKilledInTheMiddleOfItsReplay() throws Exception {
        List<Sale> sales = sendSkewedWeek();
        // There are three shops, so some of these partitions never get a record.
        kafka.createTopic(upstream + "-sums", 5);
        List<Sum> hours = bruteForce(sales, HOUR);
        String live = TestKafka.uniqueName("hours");

        try (Tidemark second = startHours(live)) {
            awaitExplanation(
                    second, "waits for the upstream application " + upstream + ": it has published no watermark");
            try (ChildProcess first = ChildProcess.mainClass(
                    ServiceChainIT.class, kafka.bootstrapServers(), upstream, state.toString())) {
                kafka.awaitValues(live + "-sums", 3 * 24);
                awaitExplanation(
                        second, "waits for the upstream application " + upstream + ": its event time is 2024-01-0");
                first.kill();
            }
            assertThat(kafka.committedValues(live + "-sums")).hasSizeLessThan(hours.size());

            TidemarkSettings.Builder toTheEnd =
                    settings(kafka.bootstrapServers(), upstream, state).bounded(true);
            try (Tidemark first = Spending.start(toTheEnd, minutes(upstream, Long.MAX_VALUE))) {
                first.termination().get(TestKafka.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            }
            expectExactly(live, hours);
        }
        // An ordinary consumer of the topic sees the minutes and nothing else.
        expectExactly(upstream, bruteForce(sales, MINUTE));

        String replay = TestKafka.uniqueName("hours");
        try (var unused = startHours(replay)) {
            expectExactly(replay, hours);
        }
    }

    private List<Sale> sendSkewedWeek() {
        String topic = kafka.createTopic(upstream + "-sales", SPACING.size());
        Random random = new Random(3);
        List<Sale> sales = new ArrayList<>();
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (int partition = 0; partition < SPACING.size(); partition++) {
            for (long at = START; at < START + WEEK; at += SPACING.get(partition)) {
                Sale sale = new Sale("shop-" + random.nextInt(3), random.nextInt(1000), at + random.nextInt(9000));
                sales.add(sale);
                records.add(new ProducerRecord<>(
                        topic, partition, null, JsonMapper.shared().writeValueAsBytes(sale)));
            }
        }
        kafka.send(records.stream());
        return sales;
    }

    private static List<Sum> bruteForce(List<Sale> sales, long size) {
        Map<Sum, Long> sums = new HashMap<>();
        sales.forEach(
                sale -> sums.merge(new Sum(sale.shop(), sale.at() - sale.at() % size, 0), sale.cents(), Long::sum));
        return sums.entrySet().stream()
                .map(sum -> new Sum(sum.getKey().shop(), sum.getKey().start(), sum.getValue()))
                .toList();
    }

    private void expectExactly(String app, List<Sum> expected) {
        List<Sum> results = kafka.awaitValues(app + "-sums", expected.size()).stream()
                .map(value -> JsonMapper.shared().readValue(value, Sum.class))
                .toList();
        Set<Sum> missing = new HashSet<>(expected);
        assertThat(results.stream().filter(result -> !missing.remove(result)).limit(10))
                .as("wrong or repeated results")
                .isEmpty();
        assertThat(missing).isEmpty();
        assertThat(kafka.committedValues(app + "-late")).isEmpty();
        assertThat(kafka.committedValues(app + "-dead-letter")).isEmpty();
    }

    private static void awaitExplanation(Tidemark instance, String text) {
        StatusSource status = TidemarkAccess.observer(instance, StatusSource.class);
        await().atMost(TestKafka.PATIENCE)
                .untilAsserted(() ->
                        assertThat(status.status().explanation().sentence()).contains(text));
    }
}
