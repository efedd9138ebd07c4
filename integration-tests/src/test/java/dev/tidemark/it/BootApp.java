package dev.tidemark.it;

import dev.tidemark.Pipeline;
import java.nio.file.Path;
import java.util.Map;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.support.GenericApplicationContext;

/** An auto-configured Spring Boot application around one pipeline, for tests to add to and run. */
@EnableAutoConfiguration
public final class BootApp {

    private BootApp() {}

    /** It has a name of its own and no web server. Give it a cluster, or it starts an embedded broker. */
    public static SpringApplicationBuilder running(Pipeline pipeline, Path stateDir) {
        return withBean(new SpringApplicationBuilder(BootApp.class), Pipeline.class, pipeline)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .logStartupInfo(false)
                .properties(Map.of(
                        "spring.application.name", TestKafka.uniqueName("boot"),
                        "tidemark.threads", 1,
                        "tidemark.state.dir", stateDir.toString()));
    }

    public static <T> SpringApplicationBuilder withBean(SpringApplicationBuilder app, Class<T> type, T bean) {
        return app.initializers(context -> ((GenericApplicationContext) context).registerBean(type, () -> bean));
    }

    /** The flag that points an application at {@code kafka}. */
    public static String cluster(TestKafka kafka) {
        return "--spring.kafka.bootstrap-servers=" + kafka.bootstrapServers();
    }
}
