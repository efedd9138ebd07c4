package dev.tidemark.samples.orders;

import dev.tidemark.Pipeline;
import dev.tidemark.streams.Job;
import dev.tidemark.windows.WindowContext;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

/** The second application. It has no disorder bound and no idle timeout: its time is that of the first. */
@Component
@Profile("rollup")
final class DailyRollup implements Pipeline {

    /** How many orders were paid on one day in UTC, for how much, and how many became overdue. */
    record Day(LocalDate day, long paid, long revenueCents, long overdue) {}

    record Totals(long paid, long revenueCents, long overdue) {
        static Totals of(TrackedOrder order) {
            return order.status() == TrackedOrder.Status.PAID
                    ? new Totals(1, Objects.requireNonNullElse(order.totalCents(), 0L), 0)
                    : new Totals(0, 0, 1);
        }

        Totals plus(Totals other) {
            return new Totals(paid + other.paid, revenueCents + other.revenueCents, overdue + other.overdue);
        }

        Day on(long start) {
            return new Day(
                    LocalDate.ofInstant(Instant.ofEpochMilli(start), ZoneOffset.UTC), paid, revenueCents, overdue);
        }
    }

    @Override
    public void define(Job job) {
        job.source("order-updates", TrackedOrder.class)
                .timeFrom("order-tracking")
                .map(Totals::of)
                .timeWindowAll(Duration.ofDays(1))
                .reduce(Totals::plus, (String all, WindowContext day, Totals totals) -> totals.on(day.start()))
                .name("days")
                .to("daily-orders");
    }
}
