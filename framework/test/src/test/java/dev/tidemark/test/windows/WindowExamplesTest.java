package dev.tidemark.test.windows;

import dev.tidemark.functions.OutputTag;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.Job;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.windows.Aggregates;
import dev.tidemark.windows.MergingAggregateFunction;
import dev.tidemark.windows.Windows;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The examples of the manual's page on windows. */
class WindowExamplesTest {
    record Purchase(String user, long cents, long at) {}

    record Spend(String user, long hour, long cents) {}

    record Refund(String user, long cents, long at) {}

    static final class DistinctUsers implements MergingAggregateFunction<Purchase, Set<String>, Integer> {
        @Override
        public Set<String> createAccumulator() {
            return new HashSet<>();
        }

        @Override
        public Set<String> add(Purchase purchase, Set<String> users) {
            users.add(purchase.user());
            return users;
        }

        @Override
        public Set<String> merge(Set<String> into, Set<String> other) {
            into.addAll(other);
            return into;
        }

        @Override
        public Integer getResult(Set<String> users) {
            return users.size();
        }
    }

    private static void hourlySpend(DataStream<Purchase> purchases) {
        purchases
                .keyBy(Purchase::user)
                .timeWindow(Duration.ofHours(1))
                .aggregate(Aggregates.sum(Purchase::cents), (user, hour, cents) -> new Spend(user, hour.start(), cents))
                .to("hourly-spend");
    }

    private static void withCorrections(DataStream<Purchase> purchases) {
        OutputTag<Purchase> tooLate = OutputTag.of("too-late", Purchase.class);
        DataStream<String> counts = purchases
                .keyBy(Purchase::user)
                .timeWindow(Duration.ofHours(1))
                .allowedLateness(Duration.ofMinutes(10))
                .sideOutputLateData(tooLate)
                .aggregate(Aggregates.count(), (user, hour, count) -> user + " " + hour.firing() + " " + count);
        counts.getSideOutput(tooLate).to("late-purchases");
        counts.to("counts");
    }

    private static void netSpend(DataStream<Purchase> purchases, DataStream<Refund> refunds) {
        purchases
                .keyBy(Purchase::user)
                .join(refunds.keyBy(Refund::user))
                .window(Windows.tumbling(Duration.ofHours(1)))
                .apply((purchase, refund) -> purchase.cents() - refund.cents())
                .to("net");
    }

    @Test
    void sumsAndDistinctUsers() {
        try (TestPipeline pipeline = TestPipeline.start(job -> {
            DataStream<Purchase> purchases = purchases(job);
            hourlySpend(purchases);
            purchases
                    .timeWindowAll(Duration.ofHours(2), Duration.ofHours(1))
                    .aggregate(new DistinctUsers())
                    .to("users");
        })) {
            pipeline.input("purchases")
                    .send(purchase("ann", 5))
                    .send(purchase("ann", 50))
                    .send(purchase("bob", 70));
            pipeline.endOfInput();

            pipeline.output("hourly-spend", Spend.class)
                    .expectOnly(new Spend("ann", 0, 200), new Spend("bob", 3_600_000, 100));
            pipeline.output("users", Integer.class).expectInOrder(1, 2, 1);
        }
    }

    @Test
    void correctionsAndLateRecords() {
        try (TestPipeline pipeline = TestPipeline.start(job -> withCorrections(purchases(job)))) {
            pipeline.input("purchases")
                    .send(purchase("ann", 5))
                    .send(purchase("bob", 65))
                    .send(purchase("ann", 6));
            pipeline.input("purchases").send(purchase("bob", 75)).send(purchase("ann", 7));

            pipeline.output("counts", String.class).expectInOrder("ann ON_TIME 1", "ann CORRECTION 2");
            pipeline.output("late-purchases", Purchase.class).expectOnly(purchase("ann", 7));
        }
    }

    @Test
    void windowJoin() {
        try (TestPipeline pipeline = TestPipeline.start(job ->
                netSpend(purchases(job), job.source("refunds", Refund.class).timestamps(Refund::at)))) {
            pipeline.input("purchases").send(purchase("ann", 5)).send(purchase("bob", 5));
            pipeline.input("refunds").send(new Refund("ann", 30, 0));
            pipeline.endOfInput();

            pipeline.output("net", Long.class).expectOnly(70L);
        }
    }

    private static DataStream<Purchase> purchases(Job job) {
        return job.source("purchases", Purchase.class).timestamps(Purchase::at);
    }

    private static Purchase purchase(String user, int minute) {
        return new Purchase(user, 100, minute * 60_000L);
    }
}
