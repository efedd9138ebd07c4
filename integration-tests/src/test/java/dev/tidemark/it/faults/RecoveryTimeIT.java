package dev.tidemark.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.Tidemark;
import dev.tidemark.it.ChildProcess;
import dev.tidemark.it.Spending;
import dev.tidemark.it.TestKafka;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/** The time from a kill to fresh results, with Kafka's and Tidemark's default timeouts. It runs alone, being timed. */
@Tag("soak")
@Isolated
class RecoveryTimeIT {
    @TempDir
    Path dir;

    enum Heir {
        RUNNING_PEER,
        RESTART_WITH_DISK,
        RESTART_WITHOUT_DISK
    }

    @ParameterizedTest(name = "{0}, open transaction: {1}")
    @CsvSource({"RUNNING_PEER,false", "RUNNING_PEER,true", "RESTART_WITH_DISK,true", "RESTART_WITHOUT_DISK,true"})
    void resultsFlowAgainWithinTwentySeconds(Heir heir, boolean inTransaction) throws IOException {
        Spending spending = new Spending(TestKafka.shared(), 4);
        Path stall = dir.resolve("stall");
        Path heirsDisk = dir.resolve(heir == Heir.RESTART_WITH_DISK ? "disk" : "other");
        try (LiveFeed feed = new LiveFeed(spending);
                ChildProcess victim = Victim.start(spending, Variant.CLASSIC_HEAP, dir.resolve("disk"), stall);
                Tidemark successor =
                        Tidemark.create(spending.settings(heirsDisk).build(), List.of(spending.pipeline()))) {
            if (heir == Heir.RUNNING_PEER) {
                successor.start();
                new Operator(spending).awaitWorkers(2, 2);
            }
            feed.awaitResults();
            if (inTransaction) {
                Stall.begin(stall);
            }
            victim.kill();
            long killedAt = System.nanoTime();
            if (heir != Heir.RUNNING_PEER) {
                successor.start();
            }
            feed.awaitResults();
            Duration outage = Duration.ofNanos(System.nanoTime() - killedAt);
            LoggerFactory.getLogger(RecoveryTimeIT.class)
                    .info("{}, open transaction {}: {} ms", heir, inTransaction, outage.toMillis());

            feed.expectExactResults();
            assertThat(outage).isLessThan(Duration.ofSeconds(20));
        }
    }
}
