package dev.tidemark.internal.dev;

import dev.tidemark.Tidemark;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.dev.DemoData;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;

/** Applies the feed and print properties to an application that runs pipelines. */
@AutoConfiguration(afterName = "dev.tidemark.spring.TidemarkAutoConfiguration")
@ConditionalOnBean({Tidemark.class, TidemarkSettings.class})
@EnableConfigurationProperties(DevProperties.class)
public final class FeedAndPrintAutoConfiguration {

    @Bean
    DevLifecycle tidemarkDevLifecycle(
            DevProperties properties,
            TidemarkSettings settings,
            Tidemark tidemark,
            ObjectProvider<EmbeddedKafkaAutoConfiguration.Connection> embedded,
            ObjectProvider<DemoData> demoData) {
        return new DevLifecycle(
                properties,
                settings,
                tidemark,
                embedded.getIfAvailable() != null,
                demoData.orderedStream().toList());
    }
}
