package dev.tidemark.it.faults;

import static dev.tidemark.it.Spending.HOUR;

import dev.tidemark.dev.EmbeddedKafka;
import dev.tidemark.it.TestKafka;
import java.util.Map;

/** A shared broker that does in seconds what Kafka's defaults take minutes for, and keeps records for an hour. */
final class HastyBroker {
    static final Map<String, String> SETTINGS = Map.of(
            "auto.create.topics.enable", "false",
            "log.retention.ms", String.valueOf(HOUR),
            "log.retention.check.interval.ms", "1000",
            "log.initial.task.delay.ms", "1000",
            "transaction.abort.timed.out.transaction.cleanup.interval.ms", "500",
            "group.consumer.min.session.timeout.ms", "8000",
            "group.consumer.session.timeout.ms", "8000",
            "group.consumer.min.heartbeat.interval.ms", "500",
            "group.consumer.heartbeat.interval.ms", "500");

    private static TestKafka shared;

    private HastyBroker() {}

    static synchronized TestKafka shared() {
        if (shared == null) {
            EmbeddedKafka broker = EmbeddedKafka.start(SETTINGS);
            shared = TestKafka.on(broker);
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
            Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        }
        return shared;
    }
}
