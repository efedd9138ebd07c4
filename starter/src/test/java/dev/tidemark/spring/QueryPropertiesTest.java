package dev.tidemark.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.spring.QueryProperties;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.kafka.autoconfigure.KafkaAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** No pipeline runs here, so nothing listens. */
class QueryPropertiesTest {
    private static final String SECRET = "tidemark.queries.http.secret=a-secret-of-this-test";

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(KafkaAutoConfiguration.class, TidemarkAutoConfiguration.class))
            .withPropertyValues("spring.application.name=shop");

    @Test
    void theRouteStaysOffUntilItIsEnabled() {
        runner.withPropertyValues(SECRET).run(context -> {
            assertThat(context.getBean(TidemarkSettings.class).queryRoute()).isNull();
            assertThat(context.getBean(QueryProperties.class).toString()).doesNotContain("a-secret");
        });
    }

    @Test
    void anEnabledRouteIsOnLoopbackAndAdvertisesItself() {
        runner.withPropertyValues("tidemark.queries.http.enabled=true", SECRET).run(context -> {
            TidemarkSettings settings = context.getBean(TidemarkSettings.class);
            assertThat(settings.advertisedUrl()).isEqualTo("http://127.0.0.1:7070");
            assertThat(settings.queryRoute().secret()).isEqualTo("a-secret-of-this-test");
        });
    }

    @Test
    void anEnabledRouteNeedsASecret() {
        runner.withPropertyValues("tidemark.queries.http.enabled=true").run(context -> {
            assertThatThrownBy(() -> context.getBean(TidemarkSettings.class))
                    .rootCause()
                    .hasMessageContaining("tidemark.queries.http.secret");
        });
    }
}
