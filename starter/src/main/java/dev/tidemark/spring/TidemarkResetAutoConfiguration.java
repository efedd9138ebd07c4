package dev.tidemark.spring;

import dev.tidemark.Pipeline;
import dev.tidemark.Reset;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.spring.ClientLogs;
import dev.tidemark.internal.spring.ResetLifecycle;
import dev.tidemark.internal.spring.ResetProperties;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** With {@code tidemark.reset} set, runs a {@link Reset} in place of the pipelines. */
@AutoConfiguration(before = TidemarkAutoConfiguration.class)
@ConditionalOnBooleanProperty(name = "tidemark.enabled", matchIfMissing = true)
@Conditional(TidemarkResetAutoConfiguration.Requested.class)
@ConditionalOnBean(Pipeline.class)
@EnableConfigurationProperties(ResetProperties.class)
public final class TidemarkResetAutoConfiguration {

    TidemarkResetAutoConfiguration() {}

    @Bean
    ResetLifecycle tidemarkResetLifecycle(
            TidemarkSettings settings,
            List<Pipeline> pipelines,
            ResetProperties properties,
            ApplicationExit exit,
            ObjectProvider<LoggingSystem> logging) {
        logging.ifAvailable(ClientLogs::quieten);
        return new ResetLifecycle(Reset.of(settings, pipelines), properties, exit);
    }

    /** Half a request counts too, so that it is refused and not ignored. */
    static final class Requested implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return context.getEnvironment().containsProperty("tidemark.reset")
                    || context.getEnvironment().containsProperty("tidemark.reset-from");
        }
    }
}
