package dev.tidemark.internal.spring;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggerConfiguration;
import org.springframework.boot.logging.LoggingSystem;

/** Turns Kafka's client logs down, unless the application has chosen their level. */
public final class ClientLogs {

    private static final String KAFKA = "org.apache.kafka";

    /** These warn of every attempt that they will retry, several times a second. The engine reports what lasts. */
    private static final List<String> RETRYING =
            List.of("org.apache.kafka.clients.NetworkClient", "org.apache.kafka.clients.producer.internals.Sender");

    private ClientLogs() {}

    public static void quieten(LoggingSystem logging) {
        if (configuredLevel(logging, KAFKA) == null) {
            logging.setLogLevel(KAFKA, LogLevel.WARN);
        }
        if (configuredLevel(logging, KAFKA) == LogLevel.WARN) {
            RETRYING.stream()
                    .filter(name -> configuredLevel(logging, name) == null)
                    .forEach(name -> logging.setLogLevel(name, LogLevel.ERROR));
        }
    }

    private static @Nullable LogLevel configuredLevel(LoggingSystem logging, String name) {
        LoggerConfiguration logger = logging.getLoggerConfiguration(name);
        return logger == null ? null : logger.getConfiguredLevel();
    }
}
