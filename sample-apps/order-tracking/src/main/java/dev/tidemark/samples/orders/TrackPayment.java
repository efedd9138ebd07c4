package dev.tidemark.samples.orders;

import dev.tidemark.functions.Collector;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.state.KeyedCoProcessFunction;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.ValueState;
import java.time.Duration;

/**
 * Reports each order when it is paid, and when it has stayed unpaid for too long. Records only leave notes and set
 * timers, and the timers decide: a payment may be read long before or after its order, but timers fire in time order.
 */
final class TrackPayment implements KeyedCoProcessFunction<String, TrackedOrder, Payment, TrackedOrder> {
    private static final long serialVersionUID = 1L;
    private static final Duration TIME_TO_PAY = Duration.ofMinutes(30);
    private static final Duration KEPT_FOR = Duration.ofDays(30);

    static final OutputTag<TrackedOrder> UNPAID = OutputTag.of("unpaid", TrackedOrder.class);
    static final StateDescriptor<ValueState<TrackedOrder>> ORDER =
            StateDescriptor.value("order", TrackedOrder.class).withTtl(KEPT_FOR);
    private static final StateDescriptor<ValueState<Long>> PAID_AT =
            StateDescriptor.value("paid-at", Long.class).withTtl(KEPT_FOR);

    @Override
    public void processElement1(TrackedOrder order, ProcessContext<String> context, Collector<TrackedOrder> out) {
        if (context.state(ORDER).value() == null) {
            context.state(ORDER).update(order);
            context.timerService().registerEventTimeTimer(order.orderedAt());
            context.timerService().registerEventTimeTimer(deadlineOf(order));
        }
    }

    @Override
    public void processElement2(Payment payment, ProcessContext<String> context, Collector<TrackedOrder> out) {
        Long paidAt = context.state(PAID_AT).value();
        if (paidAt == null || payment.at() < paidAt) {
            context.state(PAID_AT).update(payment.at());
            context.timerService().registerEventTimeTimer(payment.at());
        }
    }

    @Override
    public void onTimer(long time, ProcessContext<String> context, Collector<TrackedOrder> out) {
        TrackedOrder order = context.state(ORDER).value();
        if (order == null || time < order.orderedAt() || order.status() == TrackedOrder.Status.PAID) {
            return;
        }
        Long paidAt = context.state(PAID_AT).value();
        if (paidAt != null && paidAt <= time) {
            report(order.with(TrackedOrder.Status.PAID), context, out);
        } else if (time == deadlineOf(order)) {
            TrackedOrder overdue = order.with(TrackedOrder.Status.OVERDUE);
            report(overdue, context, out);
            context.output(UNPAID, overdue);
        }
    }

    private static void report(TrackedOrder order, ProcessContext<String> context, Collector<TrackedOrder> out) {
        context.state(ORDER).update(order);
        out.collect(order);
    }

    private static long deadlineOf(TrackedOrder order) {
        return order.orderedAt() + TIME_TO_PAY.toMillis();
    }
}
