package dev.tidemark.samples.orders;

import org.jspecify.annotations.Nullable;

/**
 * An order with its price and where it stands.
 *
 * @param totalCents null if the product had no price when it was ordered
 */
public record TrackedOrder(
        String id, String product, @Nullable Long totalCents, long orderedAt, Status status) {

    /** An overdue order can still be paid. */
    public enum Status {
        AWAITING_PAYMENT,
        OVERDUE,
        PAID
    }

    static TrackedOrder priced(Order order, @Nullable Price price) {
        Long total = price == null ? null : price.cents() * order.quantity();
        return new TrackedOrder(order.id(), order.product(), total, order.at(), Status.AWAITING_PAYMENT);
    }

    TrackedOrder with(Status next) {
        return new TrackedOrder(id, product, totalCents, orderedAt, next);
    }
}
