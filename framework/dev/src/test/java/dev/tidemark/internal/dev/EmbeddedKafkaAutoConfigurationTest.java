package dev.tidemark.internal.dev;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.dev.EmbeddedKafka;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.kafka.autoconfigure.KafkaConnectionDetails;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** When the broker stays away. The samples' integration tests cover the case in which it starts. */
class EmbeddedKafkaAutoConfigurationTest {

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(EmbeddedKafkaAutoConfiguration.class));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "spring.kafka.bootstrap-servers=kafka.invalid:9092",
                "spring.kafka.bootstrap-servers[0]=kafka.invalid:9092",
                "spring.kafka.bootstrap-servers=",
                "spring.kafka.consumer.bootstrap-servers=kafka.invalid:9092",
                "spring.kafka.properties[bootstrap.servers]=kafka.invalid:9092",
                "tidemark.enabled=false"
            })
    void startsNoBrokerWith(String property) {
        assertNoBroker(runner.withPropertyValues(property));
    }

    @Test
    void startsNoBrokerBesideConnectionDetails() {
        assertNoBroker(runner.withBean(KafkaConnectionDetails.class, () -> () -> List.of("kafka.invalid:9092")));
    }

    @Test
    void startsNoBrokerBesideTheApplicationsOwnSettings() {
        assertNoBroker(runner.withBean(
                TidemarkSettings.class, () -> TidemarkSettings.builder("own").build()));
    }

    @Test
    void refusesABadPartitionCountBeforeStartingABroker() {
        runner.withPropertyValues("tidemark.dev.partitions=0").run(context -> assertThat(context)
                .getFailure()
                .rootCause()
                .hasMessageContaining("tidemark.dev.partitions is 0"));
    }

    private static void assertNoBroker(ApplicationContextRunner configured) {
        configured.run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(EmbeddedKafka.class));
    }
}
