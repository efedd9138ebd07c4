package dev.tidemark.spring;

import dev.tidemark.Pipeline;
import dev.tidemark.internal.status.InstanceHealth;
import dev.tidemark.internal.status.Status;
import dev.tidemark.internal.status.StatusSource;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;

/** A web application whose engine is never started, and whose status is whatever a test sets. */
@EnableAutoConfiguration
class ObservedApp {
    static final class Shown implements StatusSource {
        volatile Status status = Statuses.healthy(4);

        @Override
        public Status status() {
            return status;
        }

        @Override
        public InstanceHealth health() {
            return status.health();
        }
    }

    static ConfigurableApplicationContext start(String... properties) {
        return new SpringApplicationBuilder(ObservedApp.class)
                .properties(
                        "spring.application.name=shop",
                        "server.address=127.0.0.1",
                        "server.port=0",
                        "spring.main.banner-mode=off")
                .properties(properties)
                .run();
    }

    static String url(ConfigurableApplicationContext context, String server, String path) {
        return "http://127.0.0.1:" + context.getEnvironment().getProperty("local." + server + ".port") + path;
    }

    @Bean
    static BeanFactoryPostProcessor neverStart() {
        return beans -> ((BeanDefinitionRegistry) beans).removeBeanDefinition("tidemarkLifecycle");
    }

    @Bean
    Pipeline pipeline() {
        return Statuses.PIPELINE;
    }

    @Bean
    @Primary
    Shown shown() {
        return new Shown();
    }
}
