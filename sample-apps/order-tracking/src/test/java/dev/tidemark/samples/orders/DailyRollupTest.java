package dev.tidemark.samples.orders;

import dev.tidemark.test.TestOutput;
import dev.tidemark.test.TestPipeline;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class DailyRollupTest {
    private static final long NOON = Instant.parse("2024-05-01T12:00:00Z").toEpochMilli();
    private static final long MIDNIGHT = Instant.parse("2024-05-02T00:00:00Z").toEpochMilli();

    @Test
    void aDayEndsWhenTheUpstreamApplicationSaysSo() {
        try (TestPipeline rollup =
                TestPipeline.builder(new DailyRollup()).partitions(2).start()) {
            TestOutput<DailyRollup.Day> days = rollup.output("daily-orders", DailyRollup.Day.class);
            rollup.input("order-updates")
                    .send(update(500, TrackedOrder.Status.PAID), MIDNIGHT + 60_000)
                    .send(update(300, TrackedOrder.Status.PAID), NOON)
                    .send(update(700, TrackedOrder.Status.OVERDUE), NOON);
            rollup.advanceClock(Duration.ofHours(1));
            days.expectNothing();

            rollup.upstreamWatermark("order-updates", MIDNIGHT);
            days.expectOnly(new DailyRollup.Day(LocalDate.of(2024, 5, 1), 1, 300, 1));
        }
    }

    private static TrackedOrder update(long cents, TrackedOrder.Status status) {
        return new TrackedOrder("o-" + cents, "tea", cents, NOON, status);
    }
}
