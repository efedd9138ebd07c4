package dev.tidemark.it;

import static dev.tidemark.it.Spending.HOUR;
import static dev.tidemark.it.Spending.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import dev.tidemark.ErrorPolicy;
import dev.tidemark.Pipeline;
import dev.tidemark.Tidemark;
import dev.tidemark.dev.EmbeddedKafka;
import dev.tidemark.internal.TidemarkAccess;
import dev.tidemark.internal.status.InstanceHealth;
import dev.tidemark.internal.status.Status;
import dev.tidemark.internal.status.StatusSource;
import dev.tidemark.internal.status.StatusTracker;
import dev.tidemark.it.Spending.Purchase;
import dev.tidemark.time.TimeSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.slf4j.LoggerFactory;

/** Health, meters and the log in each state of an instance. These mostly wait, so they run side by side. */
@Execution(ExecutionMode.CONCURRENT)
class HealthIT {
    private static final Map<String, Object> STUCK_AFTER_3_S = Map.of("max.poll.interval.ms", 3000);

    private final TestKafka kafka = TestKafka.shared();
    private final ConditionFactory patiently = await().atMost(TestKafka.PATIENCE);
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final List<ILoggingEvent> events = new CopyOnWriteArrayList<>();
    private final AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
            event.prepareForDeferredProcessing();
            events.add(event);
        }
    };
    private final ch.qos.logback.classic.Logger logger =
            (ch.qos.logback.classic.Logger) LoggerFactory.getLogger(StatusTracker.class);

    @TempDir
    Path state;

    @BeforeEach
    void listen() {
        appender.start();
        logger.addAppender(appender);
    }

    @AfterEach
    void stopListening() {
        logger.detachAppender(appender);
    }

    @Test
    void fourRecordsAndSilenceAreExplainedExactlyOnce() {
        Spending spending = new Spending(kafka, 3);
        var settings = spending.settings(state).time(TimeSettings.defaults().withIdleTimeout(Duration.ofSeconds(9)));
        try (Tidemark instance = spending.start(settings)) {
            patiently.until(() -> health(instance).ready());
            kafka.send(IntStream.range(0, 4).mapToObj(i -> spending.purchase(i % 2, "ann", 1, START + i * 20_000L)));
            String quiet = "all partitions are quiet and when-quiet is hold";
            patiently.untilAsserted(() -> assertThat(log(spending)).anyMatch(line -> line.contains(quiet)));
            TestKafka.awaitSteady("the commits", Duration.ofSeconds(4), spending::committed);

            // A busy machine may first have a slow start to explain, and then its end.
            assertThat(log(spending).stream().dropWhile(line -> !line.contains(quiet) && !line.contains("no record")))
                    .singleElement()
                    .asString()
                    .startsWith(status(instance).explanation().sentence())
                    .contains(quiet);
        }
    }

    @Test
    void metersCountWhatIsCommittedAndLeaveWithTheirTask() {
        Spending spending = new Spending(kafka, 2);
        TimeSettings neverIdle = TimeSettings.defaults().withIdleTimeout(Duration.ZERO);
        spending.send(0, "ann", 1, START + 5000);
        spending.send(0, "ann", 1, START);
        spending.send(0, "ann", 1, START + 2 * HOUR);
        kafka.send(spending.input, 0, "not json");
        try (Tidemark first =
                spending.start(spending.settings(state).time(neverIdle).meterRegistry(meters))) {
            patiently.untilAsserted(() -> {
                assertThat(status(first).explanation().sentence())
                        .contains(spending.input + "-1: no record for", "idle-timeout is off");
                assertThat(meters.get("tidemark.cause")
                                .tag("cause", "silent")
                                .gauge()
                                .value())
                        .isOne();
                assertThat(meters.get("tidemark.disorder.suggested").timeGauge().value(TimeUnit.SECONDS))
                        .isEqualTo(5);
            });
            spending.send(1, "bob", 1, START + 2 * HOUR);
            spending.expectResults(START + HOUR);
            kafka.send(Stream.of(spending.uncounted(0, "ann", 1, START)));
            patiently.untilAsserted(() -> {
                assertThat(total("tidemark.records.in", "stage", spending.input))
                        .isEqualTo(6);
                assertThat(total("tidemark.records.out")).isOne();
                assertThat(total("tidemark.records.late")).isOne();
                assertThat(total("tidemark.records.dead.lettered", "reason", "undecodable"))
                        .isOne();
                assertThat(total("tidemark.windows.open")).isEqualTo(2);
                assertThat(total("tidemark.consumer.lag")).isZero();
                assertThat(total("tidemark.disorder.records", "le", "0.0")).isEqualTo(3);
                assertThat(total("tidemark.disorder.records", "le", "16.383")).isEqualTo(4);
                assertThat(meters.get("tidemark.watermark")
                                .tag("stage", "window-1")
                                .timeGauges())
                        .allMatch(gauge -> Math.round(gauge.value(TimeUnit.MILLISECONDS)) == START + 2 * HOUR - 10_001);
            });
            assertThat(total("tidemark.state.size")).isPositive();
            assertThat(meters.get("tidemark.commits").timer().count()).isPositive();
            assertThat(meters.getMeters())
                    .anyMatch(meter -> meter.getId().getName().startsWith("kafka.consumer."));

            assertThat(meters.find("tidemark.watermark").meters()).hasSize(4);
            try (var unused = spending.start(spending.settings(state).time(neverIdle))) {
                patiently.until(() -> meters.find("tidemark.watermark").meters().size() == 2);
            }
        }
        assertThat(meters.getMeters()).isEmpty();
    }

    @Test
    void restoringIsAliveButNotReadyAndLogsAnEstimate() {
        Spending spending = new Spending(kafka, 1);
        kafka.send(IntStream.range(0, 6000).mapToObj(i -> spending.purchase(0, "user-" + i, 1, START)));
        try (var unused = spending.start(
                spending.settings(state).producerProperties(Map.of("batch.size", 512, "compression.type", "none")))) {
            spending.awaitProgress(
                    spending.shuffle(), progress -> progress.activity().openWindows() == 6000);
            spending.awaitLogged("window-1", 6000);
        }
        // Each fetch waits 50 ms for more than it may hold, and then brings one small batch.
        Map<String, Object> slow = Map.of("max.partition.fetch.bytes", 1, "fetch.min.bytes", 1 << 20);
        try (Tidemark instance = spending.start(
                spending.settings(state.resolve("new")).consumerProperties(slow).meterRegistry(meters))) {
            patiently.untilAsserted(() -> assertThat(log(spending))
                    .anyMatch(line -> line.matches("Restoring 1 task: .* to go, about .* at this rate.")));
            assertThat(health(instance)).returns(true, InstanceHealth::alive).returns(false, InstanceHealth::ready);
            assertThat(status(instance).explanation().cause()).isEqualTo("restoring");
            assertThat(total("tidemark.restore.progress", "stage", "window-1")).isStrictlyBetween(0.0, 1.0);
        }
    }

    @Test
    void aBoundedRunLogsAnEstimate() {
        Spending spending = new Spending(kafka, 1);
        kafka.send(IntStream.range(0, 20_000).mapToObj(i -> spending.purchase(0, "ann", 1, START)));
        Runnable slow = () -> LockSupport.parkNanos(5_000_000);
        try (var unused = Spending.start(spending.settings(state).bounded(true), calling(slow, spending))) {
            patiently.untilAsserted(() -> assertThat(log(spending))
                    .anyMatch(line -> line.matches("Bounded run at \\d+ %: .* to go, about .* at this rate.")));
        }
    }

    @Test
    void aStuckWorkerIsNotAliveAndNeitherIsADeadOne() {
        Spending spending = new Spending(kafka, 1);
        CompletableFuture<Boolean> gate = new CompletableFuture<>();
        var settings =
                spending.settings(state).consumerProperties(STUCK_AFTER_3_S).onStatelessError(ErrorPolicy.FAIL);
        try (Tidemark instance = Spending.start(settings, calling(gate::join, spending))) {
            try {
                patiently.until(() -> health(instance).ready());
                spending.send(0, "ann", 1, START);
                patiently.until(() -> !health(instance).alive());
                assertThat(health(instance).detail()).contains("has been stuck", "HealthIT");
            } finally {
                gate.complete(true);
            }
            patiently.until(() -> health(instance).ready());

            gate.obtrudeException(new IllegalStateException("broken"));
            spending.send(0, "ann", 1, START);
            assertThat(instance.termination()).failsWithin(TestKafka.PATIENCE);
            assertThat(health(instance).alive()).isFalse();
            assertThat(status(instance).explanation().cause()).isEqualTo("stopped");
        }
    }

    @Test
    void aWorkerThatWaitsForAnAbsentBrokerIsAliveButNotReadyAndRecovers() {
        try (EmbeddedKafka broker = EmbeddedKafka.start();
                TestKafka own = TestKafka.on(broker)) {
            Spending spending = new Spending(own, 1);
            // The record is in hand as the broker goes, so the worker blocks in its commit.
            CompletableFuture<Boolean> inHand = new CompletableFuture<>();
            CompletableFuture<Boolean> gone = new CompletableFuture<>();
            Runnable step = () -> {
                inHand.complete(true);
                gone.join();
            };
            try (Tidemark instance = Spending.start(
                    spending.settings(state).consumerProperties(STUCK_AFTER_3_S), calling(step, spending))) {
                patiently.until(() -> health(instance).ready());
                spending.send(0, "ann", 1, START);
                patiently.until(inHand::isDone);
                own.awaitMarkers();
                broker.stop();
                gone.complete(true);
                patiently.until(() -> health(instance).alive());
                patiently
                        .failFast(() -> !health(instance).alive())
                        .until(() -> status(instance).explanation().cause().equals("kafka-unreachable"));
                assertThat(health(instance)).isEqualTo(new InstanceHealth(true, false, "Kafka does not answer"));

                broker.restart();
                patiently.failFast(() -> !health(instance).alive()).until(() -> health(instance)
                        .ready());
            }
        }
    }

    private static Pipeline calling(Runnable step, Spending spending) {
        return job -> Spending.sum(
                Spending.read(job, spending.app)
                        .filter(purchase -> {
                            step.run();
                            return true;
                        })
                        .keyBy(Purchase::user),
                spending.app);
    }

    private static Status status(Tidemark instance) {
        return TidemarkAccess.observer(instance, StatusSource.class).status();
    }

    private static InstanceHealth health(Tidemark instance) {
        return TidemarkAccess.observer(instance, StatusSource.class).health();
    }

    private double total(String name, String... tags) {
        return meters.get(name).tags(tags).meters().stream()
                .mapToDouble(meter -> meter.measure().iterator().next().getValue())
                .sum();
    }

    private List<String> log(Spending spending) {
        return events.stream()
                .filter(event -> event.getThreadName().equals(spending.app + "-monitor"))
                .map(ILoggingEvent::getFormattedMessage)
                .toList();
    }
}
