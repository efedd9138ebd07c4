package dev.tidemark.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.TidemarkException;
import dev.tidemark.TidemarkSettings;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class MisspeltPropertyTest {

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(TidemarkAutoConfiguration.class))
            .withPropertyValues("spring.application.name=shop");

    @ParameterizedTest
    @CsvSource({
        "tidemark.thread, tidemark.threads",
        "tidemark.time.out-of-ordernes, tidemark.time.out-of-orderness",
        "tidemark.idle-timeout, tidemark.time.idle-timeout",
        "tidemark.state-dir, tidemark.state.dir",
        "tidemark.time.idle.timeout, tidemark.time.idle-timeout",
        "tidemark.sources.clicks.idle-timout, tidemark.sources.clicks.idle-timeout",
        "tidemark.source.clicks.idle-timeout, tidemark.sources.clicks.idle-timeout",
        "tidemark.sources.shop.orders.idle-timeout, tidemark.sources[a.b]",
        "tidemark.kafka.consumers.max.poll.records, tidemark.kafka.consumer.<name>"
    })
    void namesTheNearestProperty(String given, String meant) {
        assertRefused(runner.withPropertyValues(given + "=1"), given, meant);
    }

    @ParameterizedTest
    @CsvSource({
        "TIDEMARK_THREDS, TIDEMARK_THREADS",
        "TIDEMARK_TIME_IDLE_TIMOUT, TIDEMARK_TIME_IDLE_TIMEOUT",
        "TIDEMARK_BACKEND, TIDEMARK_STATE_BACKEND",
        "TIDEMARK_IDLE_TIMEOUT, TIDEMARK_TIME_IDLE_TIMEOUT"
    })
    void namesTheNearestVariable(String given, String meant) {
        assertRefused(withVariable(given, "1"), given, meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"TIDEMARK_TIME_IDLE_TIMEOUT", "TIDEMARK_TIME_IDLETIMEOUT"})
    void bothSpellingsOfAVariableWork(String variable) {
        withVariable(variable, "7s").run(context -> assertThat(
                        context.getBean(TidemarkSettings.class).time().idleTimeout())
                .isEqualTo(Duration.ofSeconds(7)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"TIDEMARK_SOURCES_CLICKS_IDLE_TIMEOUT", "TIDEMARK_SOURCES_CLICKS_IDLETIMEOUT"})
    void aVariableCanSetASource(String variable) {
        withVariable(variable, "7s").run(context -> assertThat(context.getBean(TidemarkSettings.class)
                        .sourceTimes()
                        .get("clicks")
                        .idleTimeout())
                .isEqualTo(Duration.ofSeconds(7)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TIDEMARK_SERVICE_HOST",
                "TIDEMARK_SERVICE_PORT_HTTP",
                "TIDEMARK_PORT",
                "TIDEMARK_PORT_8080_TCP_ADDR",
                "TIDEMARK_STATE_PORT",
                "TIDEMARK_VERSION",
                "TIDEMARK_HOME"
            })
    void leavesOtherProgramsVariablesAlone(String variable) {
        withVariable(variable, "tcp://x").run(context -> assertThat(context).hasNotFailed());
    }

    @ParameterizedTest
    @ValueSource(strings = {"tidemark.time.idleTimeout=1s", "tidemark.time.idle_timeout=1s", "tidemark.state="})
    void acceptsBootsOtherSpellings(String property) {
        runner.withPropertyValues(property).run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void toleratesDevPropertiesWithoutTheDevModule() {
        runner.withPropertyValues("tidemark.dev.print=out")
                .run(context -> assertThat(context).hasNotFailed());
    }

    private ApplicationContextRunner withVariable(String name, String value) {
        return runner.withInitializer(context -> context.getEnvironment()
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource("test-systemEnvironment", Map.of(name, value))));
    }

    private static void assertRefused(ApplicationContextRunner configured, String given, String meant) {
        configured.run(
                context -> assertThat(context).getFailure().isInstanceOfSatisfying(TidemarkException.class, refusal -> {
                    assertThat(refusal.problem()).contains(given);
                    assertThat(refusal.fix()).contains(meant);
                }));
    }
}
