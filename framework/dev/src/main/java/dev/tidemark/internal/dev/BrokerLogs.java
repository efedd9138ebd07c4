package dev.tidemark.internal.dev;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Keeps the broker from burying the application's own log. */
final class BrokerLogs {

    /** Logger names and their levels. The broker shares {@code org.apache.kafka} with the clients. */
    static final Map<String, String> LEVELS = Map.of(
            "org.apache.kafka", "WARN",
            "kafka", "ERROR",
            "state.change.logger", "ERROR",
            "org.apache.kafka.controller", "ERROR",
            "org.apache.kafka.coordinator", "ERROR",
            "org.apache.kafka.image", "ERROR",
            "org.apache.kafka.metadata", "ERROR",
            "org.apache.kafka.raft", "ERROR",
            "org.apache.kafka.server", "ERROR",
            "org.apache.kafka.storage", "ERROR");

    private BrokerLogs() {}

    static void quieten() {
        if (LoggerFactory.getILoggerFactory().getClass().getName().startsWith("ch.qos.logback.")) {
            Logback.quieten();
        }
    }

    /** A class of its own, so that it is loaded only where Logback is present. */
    private static final class Logback {

        static void quieten() {
            LEVELS.forEach((name, level) -> {
                if (LoggerFactory.getLogger(name) instanceof Logger logger && logger.getLevel() == null) {
                    logger.setLevel(Level.toLevel(level));
                }
            });
        }
    }
}
