package dev.tidemark.spring;

import dev.tidemark.Tidemark;
import dev.tidemark.internal.TidemarkAccess;
import dev.tidemark.internal.actuator.PageAddress;
import dev.tidemark.internal.actuator.ProbeGroups;
import dev.tidemark.internal.actuator.TidemarkEndpoint;
import dev.tidemark.internal.status.InstanceHealth;
import dev.tidemark.internal.status.StatusSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.health.actuate.endpoint.HealthEndpointGroupsPostProcessor;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;

/** Where Actuator is present, adds the health indicators and the {@code tidemark} endpoint with its page. */
@AutoConfiguration(
        after = TidemarkAutoConfiguration.class,
        afterName =
                "org.springframework.boot.health.autoconfigure.actuate.endpoint.AvailabilityProbesAutoConfiguration")
@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
@ConditionalOnBean(Tidemark.class)
public final class TidemarkActuatorAutoConfiguration {
    TidemarkActuatorAutoConfiguration() {}

    @Bean
    StatusSource tidemarkStatus(Tidemark tidemark) {
        return TidemarkAccess.observer(tidemark, StatusSource.class);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnAvailableEndpoint(TidemarkEndpoint.class)
    static class EndpointConfiguration {
        @Bean
        TidemarkEndpoint tidemarkEndpoint(StatusSource status) {
            return new TidemarkEndpoint(status);
        }

        @Bean
        PageAddress tidemarkPageAddress(Environment environment, ObjectProvider<PathMappedEndpoints> endpoints) {
            return new PageAddress(environment, endpoints);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(HealthIndicator.class)
    @ConditionalOnEnabledHealthIndicator("tidemark")
    static class HealthConfiguration {
        @Bean
        HealthIndicator tidemarkLivenessHealthIndicator(StatusSource status) {
            return () -> {
                InstanceHealth health = status.health();
                return (health.alive() ? Health.up() : Health.down())
                        .withDetail("state", health.detail())
                        .build();
            };
        }

        @Bean
        HealthIndicator tidemarkReadinessHealthIndicator(StatusSource status) {
            return () -> {
                InstanceHealth health = status.health();
                return (health.ready() ? Health.up() : Health.outOfService())
                        .withDetail("state", health.detail())
                        .build();
            };
        }

        // Boot's own processor, which creates the two groups, has the same order but is declared earlier.
        @Bean
        @Order
        HealthEndpointGroupsPostProcessor tidemarkProbeGroups(Environment environment) {
            return groups -> new ProbeGroups(groups, environment);
        }
    }
}
