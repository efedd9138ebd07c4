package dev.tidemark.test.process;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.Pipeline;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.IntervalJoin;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.test.TestInput;
import dev.tidemark.test.TestOutput;
import dev.tidemark.test.TestPipeline;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalJoinTest {
    private static final long WAIT = Duration.ofMinutes(15).toMillis();

    record Order(String id, long at) {}

    record Payment(String orderId, long at) {}

    @AutoClose
    private TestPipeline pipeline;

    private TestInput<Object> orderTopic;
    private TestInput<Object> paymentTopic;
    private TestOutput<String> out;

    private static KeyedStream<String, Order> orders(Job job) {
        return job.source("orders", Order.class)
                .timestamps(Order::at)
                .outOfOrderness(Duration.ZERO)
                .keyBy(Order::id);
    }

    private static KeyedStream<String, Payment> payments(Job job) {
        return job.source("payments", Payment.class)
                .timestamps(Payment::at)
                .outOfOrderness(Duration.ZERO)
                .keyBy(Payment::orderId);
    }

    private static IntervalJoin<Order, Payment> join(Job job) {
        return orders(job).intervalJoin(payments(job)).between(Duration.ZERO, Duration.ofMillis(WAIT));
    }

    private static void orderStatus(Job job) {
        KeyedStream<String, Order> orders = orders(job);
        KeyedStream<String, Payment> payments = payments(job);
        orders.intervalJoin(payments)
                .between(Duration.ZERO, Duration.ofMinutes(15))
                .leftOuter()
                .apply((order, payment) -> order.id() + (payment == null ? " is unpaid" : " is paid"))
                .to("order-status");
    }

    private void start(Pipeline declared) {
        pipeline = TestPipeline.start(declared);
        orderTopic = pipeline.input("orders");
        paymentTopic = pipeline.input("payments");
        out = pipeline.output("order-status", String.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b", "c", "d", "e", "f"})
    void anOrderWithoutAPaymentLeavesOnceTimePassesWhicheverKeyMovedIt(String other) {
        start(IntervalJoinTest::orderStatus);
        orderTopic.send(new Order("paid", 0)).send(new Order("forgotten", 0));
        paymentTopic.send(new Payment("paid", WAIT));
        out.expectOnly("paid is paid");

        pipeline.crashAndRestartWithoutDisk();
        orderTopic.send(new Order(other, WAIT + 1));
        out.expectNothing();
        paymentTopic.send(new Payment(other, WAIT + 1));
        out.expectOnly(other + " is paid", "forgotten is unpaid");

        pipeline.endOfInput();
        out.expectNothing();
    }

    @Test
    void anOrderThatWasReportedUnpaidIsNeverPaid() {
        start(IntervalJoinTest::orderStatus);
        orderTopic.send(new Order("first", 0)).send(new Order("second", WAIT + 1));
        paymentTopic.send(new Payment("stray", WAIT + 1));
        out.expectOnly("first is unpaid");

        paymentTopic.send(new Payment("first", WAIT)).send(new Payment("first", WAIT - 1));
        out.expectNothing();
        pipeline.late(Payment.class).expectOnly(new Payment("first", WAIT - 1));
    }

    @Test
    void aFullJoinStampsUnmatchedRecordsSoThatALaterStepTakesThem() {
        start(job -> join(job)
                .fullOuter()
                .<String>process((order, payment, context, results) -> results.collect(
                        order == null
                                ? "payment of " + context.getRightTimestamp() + " at " + context.getTimestamp()
                                : "order of " + context.getLeftTimestamp() + " at " + context.getTimestamp()))
                .keyBy(String::isEmpty)
                .sortByEventTime()
                .to("order-status"));
        orderTopic.send(new Order("a", 10)).send(new Order("b", 101));
        paymentTopic.send(new Payment("c", 101));
        // On the watermark: not late, but its own clean-up time has already passed downstream.
        paymentTopic.send(new Payment("d", 100));
        pipeline.endOfInput();

        out.expectOnly(
                "payment of 100 at 101",
                "payment of 101 at 101",
                "order of 10 at " + (WAIT + 10),
                "order of 101 at " + (WAIT + 101));
        pipeline.late(String.class).expectNothing();
    }

    @Test
    void eachInputHasItsOwnLateSideOutput() {
        OutputTag<Order> lateOrders = OutputTag.of("late-orders", Order.class);
        OutputTag<Payment> latePayments = OutputTag.of("late-payments", Payment.class);
        start(job -> {
            DataStream<String> paid = join(job)
                    .sideOutputLeftLateData(lateOrders)
                    .sideOutputRightLateData(latePayments)
                    .apply((order, payment) -> order.id());
            paid.getSideOutput(lateOrders)
                    .map(order -> "late order " + order.id())
                    .to("order-status");
            paid.getSideOutput(latePayments)
                    .map(payment -> "late payment " + payment.orderId())
                    .to("order-status");
        });
        orderTopic.send(new Order("a", 100));
        paymentTopic.send(new Payment("b", 100)).send(new Payment("c", 98));
        orderTopic.send(new Order("d", 98));

        out.expectOnly("late payment c", "late order d");
        pipeline.late(String.class).expectNothing();
    }

    @Test
    void changedBoundsAreRefusedOverExistingState() {
        start(IntervalJoinTest::orderStatus);
        orderTopic.send(new Order("a", 0));

        assertThatThrownBy(() -> pipeline.restartWith(job -> join(job)
                        .upperBoundExclusive()
                        .leftOuter()
                        .apply((order, payment) -> order.id())
                        .to("order-status")))
                .hasMessageContainingAll("to 900000 ms", "to 899999 ms");
    }

    @Test
    void missingOrSwappedBoundsFailAtStartUp() {
        assertThatThrownBy(() ->
                        start(job -> orders(job).intervalJoin(payments(job)).apply((order, payment) -> "")))
                .hasMessageContaining("Call between(lower, upper)");
        assertThatThrownBy(() -> start(job -> join(job).between(Duration.ofSeconds(1), Duration.ZERO)))
                .hasMessageContaining("Swap them");
    }
}
