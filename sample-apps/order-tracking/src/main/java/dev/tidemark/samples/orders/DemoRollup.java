package dev.tidemark.samples.orders;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.dev.EmbeddedKafka;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Profile;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** The embedded broker lives in this process, so the demo starts the second application here too. */
@Component
@Profile("demo & !rollup")
final class DemoRollup {
    private static final Logger log = LoggerFactory.getLogger(DemoRollup.class);

    private final ObjectProvider<EmbeddedKafka> broker;
    private final TidemarkSettings settings;
    private volatile @Nullable ConfigurableApplicationContext rollup;

    DemoRollup(ObjectProvider<EmbeddedKafka> broker, TidemarkSettings settings) {
        this.broker = broker;
        this.settings = settings;
    }

    @EventListener
    void start(ApplicationReadyEvent ready) {
        EmbeddedKafka embedded = broker.getIfAvailable();
        if (embedded != null && !settings.bounded()) {
            rollup = new SpringApplicationBuilder(OrderTrackingApplication.class)
                    .registerShutdownHook(false)
                    .run(
                            "--spring.profiles.active=rollup",
                            "--spring.kafka.bootstrap-servers=" + embedded.bootstrapServers(),
                            "--tidemark.state.dir=" + settings.stateDir(),
                            "--tidemark.dev.print=daily-orders");
            String port = ready.getApplicationContext().getEnvironment().getProperty("local.server.port");
            log.info("Both applications run. Try: curl http://127.0.0.1:{}/orders/order-1", port);
        }
    }

    @EventListener(ContextClosedEvent.class)
    void stop() {
        ConfigurableApplicationContext running = rollup;
        if (running != null) {
            running.close();
        }
    }
}
