package dev.tidemark.it.faults;

import static dev.tidemark.it.Spending.HOUR;
import static dev.tidemark.it.Spending.START;
import static dev.tidemark.it.faults.Outcomes.stopOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.Pipeline;
import dev.tidemark.it.Spending;
import dev.tidemark.it.Spending.Purchase;
import dev.tidemark.it.Spending.Spend;
import dev.tidemark.it.TestKafka;
import dev.tidemark.windows.Aggregates;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** New releases of an application over the state of the last. */
@Execution(ExecutionMode.CONCURRENT)
class UpgradeIT {
    private final TestKafka kafka = TestKafka.shared();
    private final Spending spending = new Spending(kafka, 1);
    private final String app = spending.app;

    @TempDir
    Path dir;

    static Pipeline halfHourly(String app) {
        return job -> Spending.read(job, app)
                .keyBy(Purchase::user)
                .timeWindow(Duration.ofMinutes(30))
                .aggregate(
                        Aggregates.sum(Purchase::cents),
                        (user, window, cents) -> new Spend(user, window.start(), cents))
                .to(app + "-out");
    }

    @Test
    void refusedReleasesChangeNothingAndAnAddedFilterAndMapKeepTheCounts() {
        spending.send(0, "ann", 5, START);
        new Operator(spending).drain(spending.settings(dir), spending.pipeline());

        stopOf(spending.settings(dir), halfHourly(app)).contains("Step 'window-1' has state for", ".name(...)");
        stopOf(spending.settings(dir), job -> Spending.read(job, app)
                        .keyBy(Purchase::cents)
                        .timeWindow(Duration.ofHours(1))
                        .aggregate(Aggregates.sum(Purchase::cents))
                        .to(app + "-by-amount"))
                .contains("keys of type", "Restore the old key type");
        assertThat(kafka.topics()).doesNotContain(app + "-by-amount");
        assertThat(kafka.committedRecords(app + "-manifest")).hasSize(1);

        kafka.send(Stream.of(spending.uncounted(0, "ann", -100, START + 1)));
        spending.send(0, "ann", 7, START + 2);
        spending.send(0, "ann", 1, START + 2 * HOUR);
        Pipeline cleaned = job -> Spending.sum(
                Spending.read(job, app)
                        .filter(purchase -> purchase.cents() > 0)
                        .map(purchase -> new Purchase(purchase.user().strip(), purchase.cents(), purchase.at()))
                        .keyBy(Purchase::user),
                app);
        try (var unused = Spending.start(spending.settings(dir), cleaned)) {
            spending.expectExactly(START + HOUR);
        }
    }

    @Test
    void aRenamedStepStartsEmptyFromWhereTheInputStands() {
        kafka.send(Stream.of(spending.uncounted(0, "ann", 100, START)));
        new Operator(spending).drain(spending.settings(dir), spending.pipeline());

        spending.send(0, "ann", 7, START + 2);
        spending.send(0, "ann", 1, START + 2 * HOUR);
        try (var unused = Spending.start(spending.settings(dir), renamed(app))) {
            spending.expectExactly(START + HOUR);
        }
    }

    static Pipeline renamed(String app) {
        return job -> Spending.read(job, app)
                .keyBy(Purchase::user)
                .timeWindow(Duration.ofMinutes(30))
                .aggregate(
                        Aggregates.sum(Purchase::cents),
                        (user, window, cents) -> new Spend(user, window.start(), cents))
                .name("halves")
                .to(app + "-out");
    }
}
