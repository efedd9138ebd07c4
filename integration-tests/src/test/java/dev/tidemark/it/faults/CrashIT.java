package dev.tidemark.it.faults;

import static dev.tidemark.it.Spending.HOUR;
import static dev.tidemark.it.Spending.START;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.it.ChildProcess;
import dev.tidemark.it.Spending;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Processes that die or freeze under a live feed. */
@Execution(ExecutionMode.CONCURRENT)
class CrashIT {
    @TempDir
    Path dir;

    @Test
    void afterAKillInMidTransactionRocksDbReplaysOnlyTheTail() throws IOException {
        Spending spending = new Spending(HastyBroker.shared(), 2);
        // Each of these is an entry of the changelog.
        spending.kafka()
                .send(IntStream.range(0, 5000).mapToObj(i -> spending.purchase(i % 2, "early-" + i, 1, START - HOUR)));
        Path stall = dir.resolve("stall");
        Variant variant = Variant.CLASSIC_ROCKSDB;
        try (ChildProcess victim = Victim.start(spending, variant, dir.resolve("disk"), stall)) {
            spending.awaitDrained();
            spending.awaitLogged("window-1", 5000);
            try (LiveFeed feed = new LiveFeed(spending)) {
                spending.kafka().awaitValues(spending.output, 5001);
                spending.awaitLogged("window-1", 10_000);
                long logged = new Operator(spending).length(spending.app + "-window-1-changelog");
                feed.awaitResults();
                Stall.begin(stall);
                victim.kill();

                try (Watched heir =
                        new Watched(variant.applyTo(spending.settings(dir.resolve("disk"))), spending.pipeline())) {
                    heir.awaitRunning(4);
                    feed.expectExactResults();
                    assertThat(logged).isGreaterThan(10_000);
                    assertThat(heir.replayed(spending.shuffle())).isLessThan(100);
                }
            }
        }
    }

    @Test
    void aTransactionThatOutlivesItsTimeoutIsRepeated() throws IOException {
        Spending spending = new Spending(HastyBroker.shared(), 2);
        Path stall = dir.resolve("stall");
        TidemarkSettings.Builder settings = spending.settings(dir)
                .kafkaProperties(Map.of("transaction.timeout.ms", 2000))
                .producerProperties(Stall.whileExists(stall));
        try (LiveFeed feed = new LiveFeed(spending);
                Watched instance = new Watched(settings, spending.pipeline())) {
            feed.awaitResults();
            Stall.begin(stall);
            // Returns once no transaction is open on the topic.
            spending.kafka().committedRecords(spending.shuffle());
            Files.delete(stall);
            feed.expectExactResults();
            assertThat(instance.aborts).isNotEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CLASSIC_ROCKSDB", "CONSUMER_HEAP"})
    void aWorkerThatIsEvictedInMidTransactionCommitsNothingMore(Variant variant) throws IOException {
        Spending spending = new Spending(HastyBroker.shared(), 2);
        Path stall = dir.resolve("stall");
        TidemarkSettings.Builder settings = variant.applyTo(spending.settings(dir))
                .consumerProperties(Map.of("max.poll.interval.ms", 3000))
                // So long that the transaction can only end by a fence.
                .kafkaProperties(Map.of("transaction.timeout.ms", 600_000));
        try (LiveFeed feed = new LiveFeed(spending);
                Watched zombie = new Watched(
                        settings.build().toBuilder().producerProperties(Stall.whileExists(stall)),
                        spending.pipeline())) {
            feed.awaitResults();
            Stall.begin(stall);
            try (var unused = spending.start(settings)) {
                feed.awaitResults();
                Files.delete(stall);
                new Operator(spending).awaitWorkers(2, 1);
                feed.expectExactResults();
                assertThat(zombie.aborts).isNotEmpty();
            }
        }
    }

    @Tag("soak")
    @ParameterizedTest
    @EnumSource
    void killedWithAndWithoutItsDiskAndThenFrozen(Variant variant) throws IOException {
        Spending spending = new Spending(HastyBroker.shared(), 4);
        Operator operator = new Operator(spending);
        Path stall = dir.resolve("stall");
        try (LiveFeed feed = new LiveFeed(spending)) {
            try (ChildProcess first = Victim.start(spending, variant, dir.resolve("disk"), stall)) {
                feed.awaitResults();
                first.kill();
            }
            try (ChildProcess sameDisk = Victim.start(spending, variant, dir.resolve("disk"), stall)) {
                feed.awaitResults();
                Stall.begin(stall);
                sameDisk.kill();
                Files.delete(stall);
            }
            try (ChildProcess newDisk = Victim.start(spending, variant, dir.resolve("new"), stall)) {
                feed.awaitResults();
                try (var unused = spending.start(variant.applyTo(spending.settings(dir.resolve("peer"))))) {
                    operator.awaitWorkers(2, 2);
                    Stall.begin(stall);
                    newDisk.suspend();
                    Files.delete(stall);
                    operator.awaitWorkers(1, 4);
                    feed.awaitResults();

                    newDisk.resume();
                    operator.awaitWorkers(2, 2);
                    feed.awaitResults();
                }
                feed.expectExactResults();
            }
        }
    }
}
