package dev.tidemark.it;

import static dev.tidemark.it.Spending.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.Tidemark;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.task.Progress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A backlog in which some partitions are read through a week while others are still on their first day. */
class ReplayIT {
    private static final int PURCHASES = 1_000_000;
    private static final long WEEK = Duration.ofDays(7).toMillis();

    /** Of a thousand purchases, how many go to each partition and those before it: from 40 % down to 0.5 %. */
    private static final int[] SHARES = {400, 650, 800, 900, 955, 985, 995, 1000};

    @ParameterizedTest(name = "{0} instance(s) of {1} thread(s)")
    @CsvSource({"1,1", "1,2", "2,1"})
    void skewedWeekGivesTheBruteForceAnswer(int instances, int threads, @TempDir Path state) {
        Spending spending = new Spending(TestKafka.shared(), SHARES.length);
        TidemarkSettings.Builder settings =
                spending.settings(state).threads(threads).bounded(true);
        List<Tidemark> running = new ArrayList<>();
        // An open transaction hides the backlog until every worker has tasks; else the first could finish it alone.
        try (KafkaProducer<byte[], byte[]> gate = TestKafka.shared()
                .producer(Map.of("transactional.id", spending.app + "-gate", "transaction.timeout.ms", (int)
                        TestKafka.PATIENCE.multipliedBy(2).toMillis()))) {
            gate.initTransactions();
            gate.beginTransaction();
            for (int partition = 0; partition < SHARES.length; partition++) {
                TestKafka.get(gate.send(spending.uncounted(partition, "aborted", 1, START)));
            }
            preload(spending);
            IntStream.range(0, instances).forEach(i -> running.add(spending.start(settings)));
            Awaitility.await().atMost(TestKafka.PATIENCE).until(() -> owners(spending) == instances * threads);
            gate.abortTransaction();
            running.forEach(instance -> assertThat(instance.termination()).succeedsWithin(TestKafka.PATIENCE));
        } finally {
            running.forEach(Tidemark::close);
        }

        spending.expectExactly(Long.MAX_VALUE);
        assertThatThrownBy(() -> spending.start(settings)).hasMessageContaining("has ended");
    }

    private static void preload(Spending spending) {
        Random random = new Random(7);
        TestKafka.shared().send(IntStream.range(0, PURCHASES).mapToObj(i -> {
            int ticket = random.nextInt(1000);
            int partition =
                    (int) Arrays.stream(SHARES).filter(share -> share <= ticket).count();
            long at = START + WEEK * i / PURCHASES - random.nextInt(10_000);
            return spending.purchase(partition, "user-" + random.nextInt(200), 1 + random.nextInt(9999), at);
        }));
    }

    private static int owners(Spending spending) {
        return (int) spending.committed().values().stream()
                .map(offset -> Progress.decode(offset.metadata()).owner())
                .distinct()
                .count();
    }
}
