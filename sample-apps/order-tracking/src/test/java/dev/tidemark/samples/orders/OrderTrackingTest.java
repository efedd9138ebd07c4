package dev.tidemark.samples.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.queries.StateUnavailableException;
import dev.tidemark.test.TestOutput;
import dev.tidemark.test.TestPipeline;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpStatus;

/** The service as a timeline: no broker, no Spring and no waiting. */
class OrderTrackingTest {
    private final TestPipeline service = TestPipeline.start(new OrderTracking());
    private final TestOutput<TrackedOrder> updates = service.output("order-updates", TrackedOrder.class);
    private final TestOutput<TrackedOrder> alerts = service.output("unpaid-alerts", TrackedOrder.class);

    @AfterEach
    void nothingWasSetAside() {
        service.late(String.class).expectNothing();
        service.deadLetters().expectNothing();
        service.close();
    }

    @Test
    void anOrderGetsThePriceOfItsTimeEvenIfThatArrivesAfterIt() {
        price("tea", 300, "00:00");
        service.input("orders").send(new Order("o-1", "tea", 2, at("00:20")));
        price("tea", 400, "00:10");
        price("tea", 900, "00:21");
        service.input("payments").send(new Payment("o-1", at("00:25")));
        timePassesTo("00:26");

        updates.expectOnly(tea(800L, TrackedOrder.Status.PAID));
    }

    @Test
    void anUnpaidOrderRaisesOneAlertAfterHalfAnHourAlsoAcrossACrash() {
        price("tea", 300, "00:00");
        service.input("orders").send(new Order("o-1", "tea", 1, at("00:20")));
        timePassesTo("00:49");
        alerts.expectNothing();

        service.crashAndRestartWithoutDisk();
        timePassesTo("00:51");
        alerts.expectOnly(tea(300L, TrackedOrder.Status.OVERDUE));

        service.crashAndRestart();
        timePassesTo("02:00");
        alerts.expectNothing();
    }

    @Test
    void aPaymentThatIsReadEarlyButMadeLateStillRaisesTheAlert() {
        service.input("payments").send(new Payment("o-1", at("01:00")));
        service.input("orders").send(new Order("o-1", "tea", 1, at("00:20")));
        timePassesTo("01:01");

        updates.expectInOrder(tea(null, TrackedOrder.Status.OVERDUE), tea(null, TrackedOrder.Status.PAID));
    }

    @Test
    void theControllerServesCommittedStateOrAsksToTryAgain() {
        OrderController controller = new OrderController(service.queries());
        price("tea", 300, "00:00");
        service.input("orders").send(new Order("o-1", "tea", 1, at("00:20")));
        timePassesTo("00:21");

        assertThat(controller.order("o-1").getBody()).isEqualTo(tea(300L, TrackedOrder.Status.AWAITING_PAYMENT));
        assertThat(controller.order("o-2").getStatusCode()).isEqualTo(HttpStatus.NOT_FOUND);

        service.crash();
        assertThatThrownBy(() -> controller.order("o-1")).isInstanceOf(StateUnavailableException.class);
    }

    private void price(String product, long cents, String from) {
        service.input("prices").send(product, new Price(cents, at(from)), at(from));
    }

    /** Other customers move event time on all three inputs, and settle nothing before {@code time}. */
    private void timePassesTo(String time) {
        price("other", 1, time);
        service.input("orders").send(new Order("other", "other", 1, at(time)));
        service.input("payments").send(new Payment("other", at(time)));
    }

    private static TrackedOrder tea(Long totalCents, TrackedOrder.Status status) {
        return new TrackedOrder("o-1", "tea", totalCents, at("00:20"), status);
    }

    private static long at(String time) {
        return Instant.parse("2024-05-01T" + time + ":00Z").toEpochMilli();
    }
}
