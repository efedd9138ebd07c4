package dev.tidemark.spring;

import dev.tidemark.Pipeline;
import dev.tidemark.Tidemark;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.spring.ClientLogs;
import dev.tidemark.internal.spring.JvmExit;
import dev.tidemark.internal.spring.PropertyNameCheck;
import dev.tidemark.internal.spring.QueryProperties;
import dev.tidemark.internal.spring.ResetLifecycle;
import dev.tidemark.internal.spring.SettingsMapper;
import dev.tidemark.internal.spring.TidemarkLifecycle;
import dev.tidemark.internal.spring.TidemarkProperties;
import dev.tidemark.queries.StateQueries;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.kafka.autoconfigure.KafkaAutoConfiguration;
import org.springframework.boot.kafka.autoconfigure.KafkaConnectionDetails;
import org.springframework.boot.kafka.autoconfigure.KafkaProperties;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/**
 * Runs all {@link Pipeline} beans as one application, from the start of the context until it closes. A {@link
 * TidemarkSettings}, {@link Tidemark} or {@link ApplicationExit} bean of your own replaces the one declared here.
 */
@AutoConfiguration(after = KafkaAutoConfiguration.class)
@ConditionalOnBooleanProperty(name = "tidemark.enabled", matchIfMissing = true)
@EnableConfigurationProperties({TidemarkProperties.class, QueryProperties.class, KafkaProperties.class})
public final class TidemarkAutoConfiguration {

    TidemarkAutoConfiguration() {}

    @Bean
    static PropertyNameCheck tidemarkPropertyNameCheck(Environment environment) {
        return new PropertyNameCheck(environment);
    }

    // Lazy, so that an application without pipelines needs no name.
    @Bean
    @Lazy
    @ConditionalOnMissingBean
    TidemarkSettings tidemarkSettings(
            TidemarkProperties properties,
            QueryProperties queries,
            Environment environment,
            KafkaProperties kafka,
            ObjectProvider<KafkaConnectionDetails> connection,
            ObjectProvider<MeterRegistry> meters) {
        TidemarkSettings.Builder settings = SettingsMapper.map(
                properties, environment.getProperty("spring.application.name"), kafka, connection.getIfAvailable());
        queries.applyTo(settings);
        meters.ifUnique(settings::meterRegistry);
        return settings.build();
    }

    @Bean
    @ConditionalOnBean(Pipeline.class)
    @ConditionalOnMissingBean
    Tidemark tidemark(TidemarkSettings settings, List<Pipeline> pipelines) {
        return Tidemark.create(settings, pipelines);
    }

    @Bean
    @ConditionalOnBean(Tidemark.class)
    @ConditionalOnMissingBean
    StateQueries tidemarkQueries(Tidemark tidemark) {
        return tidemark.queries();
    }

    @Bean
    @ConditionalOnBean(Tidemark.class)
    @ConditionalOnMissingBean
    ApplicationExit tidemarkExit(ConfigurableApplicationContext context) {
        return new JvmExit(context);
    }

    @Bean
    @ConditionalOnBean(Tidemark.class)
    @ConditionalOnMissingBean(ResetLifecycle.class)
    TidemarkLifecycle tidemarkLifecycle(
            Tidemark tidemark, ApplicationExit exit, ObjectProvider<LoggingSystem> logging) {
        logging.ifAvailable(ClientLogs::quieten);
        return new TidemarkLifecycle(tidemark, exit);
    }
}
