package dev.tidemark.internal.dev;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.dev.EmbeddedKafka;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.kafka.autoconfigure.KafkaAutoConfiguration;
import org.springframework.boot.kafka.autoconfigure.KafkaConnectionDetails;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggerConfiguration;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;

/** Starts a broker when the application names none, and points all of its Kafka clients at it. */
@AutoConfiguration(before = KafkaAutoConfiguration.class)
@ConditionalOnClass(KafkaConnectionDetails.class)
@ConditionalOnBooleanProperty(name = "tidemark.enabled", matchIfMissing = true)
@Conditional(NoClusterGiven.class)
@ConditionalOnMissingBean({KafkaConnectionDetails.class, TidemarkSettings.class})
@EnableConfigurationProperties(DevProperties.class)
public final class EmbeddedKafkaAutoConfiguration {

    private static final Logger log = LoggerFactory.getLogger(EmbeddedKafka.class);

    /** Its presence means that the application's Kafka clients talk to the embedded broker. */
    record Connection(EmbeddedKafka broker) implements KafkaConnectionDetails {

        @Override
        public List<String> getBootstrapServers() {
            return List.of(broker.bootstrapServers());
        }
    }

    @Bean
    @ConditionalOnMissingBean
    EmbeddedKafka tidemarkEmbeddedKafka(DevProperties properties, ObjectProvider<LoggingSystem> logging) {
        logging.ifAvailable(EmbeddedKafkaAutoConfiguration::quieten);
        return EmbeddedKafka.start(Map.of("num.partitions", Integer.toString(properties.partitions())));
    }

    @Bean
    Connection tidemarkEmbeddedKafkaConnection(EmbeddedKafka broker) {
        log.info(
                "Started an embedded Kafka broker at {}; its data is deleted on exit."
                        + " To use a cluster, set spring.kafka.bootstrap-servers.",
                broker.bootstrapServers());
        return new Connection(broker);
    }

    /** The broker does this by itself for Logback alone. */
    private static void quieten(LoggingSystem logging) {
        BrokerLogs.LEVELS.forEach((name, level) -> {
            LoggerConfiguration logger = logging.getLoggerConfiguration(name);
            if (logger == null || logger.getConfiguredLevel() == null) {
                logging.setLogLevel(name, LogLevel.valueOf(level));
            }
        });
    }
}
