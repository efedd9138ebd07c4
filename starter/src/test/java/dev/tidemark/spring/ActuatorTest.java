package dev.tidemark.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.Pipeline;
import dev.tidemark.Tidemark;
import dev.tidemark.internal.status.InstanceHealth;
import dev.tidemark.internal.status.Status;
import dev.tidemark.internal.status.StatusSource;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@ExtendWith(OutputCaptureExtension.class)
class ActuatorTest {
    private final HttpClient http = HttpClient.newHttpClient();

    @Test
    void theProbesFollowTheInstanceAndTheEndpointIsNotExposedUnasked() throws Exception {
        try (var context = ObservedApp.start("management.endpoint.health.probes.add-additional-paths=true")) {
            String root = ObservedApp.url(context, "server", "");
            ObservedApp.Shown stage = context.getBean(ObservedApp.Shown.class);
            assertThat(probes(root)).containsExactly(200, 200, 200);
            stage.status = Statuses.restoring();
            assertThat(probes(root)).containsExactly(200, 503, 503);
            Status last = stage.status;
            stage.status = new Status(
                    "shop", "", 0, new InstanceHealth(false, false, "Stuck"), last.explanation(), List.of(), List.of());
            assertThat(probes(root)).containsExactly(503, 503, 503);

            assertThat(get(root + "/actuator/tidemark").statusCode()).isEqualTo(404);
            assertThat(get(root + "/actuator/tidemark/ui").statusCode()).isEqualTo(404);
            Status unstarted =
                    context.getBean("tidemarkStatus", StatusSource.class).status();
            assertThat(unstarted.explanation().cause()).isEqualTo("starting");
            assertThat(unstarted.health().ready()).isFalse();
        }
    }

    @Test
    void followsActuatorsPortPathsAndGroups(CapturedOutput log) throws Exception {
        try (var context = ObservedApp.start(
                "management.endpoints.web.exposure.include=health,tidemark",
                "management.server.port=0",
                "management.server.address=127.0.0.1",
                "management.server.base-path=/ops",
                "management.endpoints.web.base-path=/manage",
                "management.endpoints.web.path-mapping.tidemark=time",
                "management.endpoint.health.group.readiness.include=readinessState",
                "spring.jackson.property-naming-strategy=SNAKE_CASE",
                "logging.config=classpath:logback-actuator.xml")) {
            String root = ObservedApp.url(context, "management", "/ops/manage");
            assertThat(log).contains("The dashboard is at " + root + "/time/ui");
            assertThat(get(ObservedApp.url(context, "server", "/manage/time")).statusCode())
                    .isEqualTo(404);

            JsonNode status = new JsonMapper().readTree(get(root + "/time").body());
            assertThat(status.at("/explanation/sentence").asString()).startsWith("hourly-spend is flowing");
            assertThat(status.at("/stages/0/recordsInPerSecond").asDouble()).isEqualTo(4000);
            assertThat(get(root + "/time/ui").headers().firstValue("Content-Type"))
                    .hasValue("text/html;charset=UTF-8");
            assertThat(get(root + "/time/uPlot.iife.min.js").body()).contains("uPlot");
            assertThat(get(root + "/time/other.js").statusCode()).isEqualTo(404);

            context.getBean(ObservedApp.Shown.class).status = Statuses.restoring();
            assertThat(get(root + "/health/readiness").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void actuatorIsOptional() {
        new ApplicationContextRunner()
                .withClassLoader(
                        new FilteredClassLoader("org.springframework.boot.actuate", "org.springframework.boot.health"))
                .withConfiguration(
                        AutoConfigurations.of(TidemarkAutoConfiguration.class, TidemarkActuatorAutoConfiguration.class))
                .withInitializer(context -> context.addBeanFactoryPostProcessor(ObservedApp.neverStart()))
                .withBean(Pipeline.class, () -> Statuses.PIPELINE)
                .withPropertyValues("spring.application.name=shop")
                .run(context ->
                        assertThat(context).hasSingleBean(Tidemark.class).doesNotHaveBean(StatusSource.class));
    }

    private List<Integer> probes(String root) throws Exception {
        return List.of(
                get(root + "/actuator/health/liveness").statusCode(),
                get(root + "/actuator/health/readiness").statusCode(),
                get(root + "/readyz").statusCode());
    }

    private HttpResponse<String> get(String url) throws Exception {
        return http.send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
    }
}
