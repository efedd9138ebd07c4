package dev.tidemark.it.faults;

import static dev.tidemark.it.Spending.HOUR;
import static dev.tidemark.it.Spending.START;
import static dev.tidemark.it.TestKafka.get;
import static dev.tidemark.it.faults.Outcomes.patiently;
import static dev.tidemark.it.faults.Outcomes.stopOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.Pipeline;
import dev.tidemark.Reset;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.it.ChildProcess;
import dev.tidemark.it.Spending;
import dev.tidemark.it.TestKafka;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A cluster that takes SASL over TLS, and grants only the documented rights. */
@Execution(ExecutionMode.CONCURRENT)
class SecurityIT {
    private static final Pattern ACTUATOR = Pattern.compile("http://127.0.0.1:\\d+/actuator");

    @TempDir
    static Path keys;

    private static SecuredBroker broker;

    @TempDir
    Path dir;

    @BeforeAll
    static void startBroker() throws IOException {
        broker = new SecuredBroker(keys);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    private TidemarkSettings.Builder settings(String app, String login) {
        return TidemarkSettings.builder(app)
                .kafkaProperties(broker.clientConfig(login))
                .stateDir(dir)
                .threads(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"CLASSIC_HEAP", "CONSUMER_HEAP"})
    void theDocumentedRightsSufficeToRunFenceRestoreGrowAndReset(Variant variant) throws IOException {
        // The application has another name than its input and output, or the rights on its prefix would cover them.
        Spending spending = new Spending(broker.open, 1);
        String app = TestKafka.uniqueName("secured");
        TidemarkSettings.Builder settings = variant.applyTo(settings(app, SecuredBroker.login(SecuredBroker.PASSWORD)));
        stopOf(settings, spending.pipeline()).contains("denied access", "ACLs");

        broker.grantDocumentedRights(app, spending.input, spending.output);
        spending.send(0, "ann", 5, START);
        spending.send(0, "ann", 7, START + HOUR + 60_000);
        try (var unused = Spending.start(settings, spending.pipeline())) {
            spending.expectResults(START + HOUR);
        }

        new Operator(spending).growInput(2);
        spending.send(0, "ann", 1, START + 3 * HOUR);
        spending.send(1, "ann", 1, START + 3 * HOUR);
        try (var departed = broker.open.producer(
                Map.of("transactional.id", app + "@departed-0", "transaction.timeout.ms", 600_000))) {
            departed.initTransactions();
            departed.beginTransaction();
            get(departed.send(TestKafka.record(app + "-window-1-shuffle", 0, "hides all that follows")));
            try (var unused = Spending.start(settings, spending.pipeline())) {
                spending.expectResults(START + 2 * HOUR);
            }
        }

        Reset.of(settings.build(), List.of(spending.pipeline()))
                .from(Instant.EPOCH)
                .execute();
        assertThat(broker.open.topics())
                .filteredOn(topic -> topic.startsWith(app + "-"))
                .hasSize(2);
    }

    @Test
    void aWrongPasswordIsExplainedWithoutBeingShown() {
        Spending spending = new Spending(broker.open, 1);
        stopOf(settings(spending.app, SecuredBroker.login("wrong-s3cret")), spending.pipeline())
                .contains("credentials", "SASL")
                .doesNotContain("s3cret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"my\"s3cret", "a\" s3cret \"b", "a\"; b s3cret"})
    void aPasswordThatBreaksTheLoginSettingIsNotShownEither(String password) {
        Spending spending = new Spending(broker.open, 1);
        assertThatThrownBy(() -> spending.start(settings(spending.app, SecuredBroker.login(password))))
                .hasMessageContaining("sasl.jaas.config")
                .satisfies(
                        failure -> assertThat(Throwables.getStackTrace(failure)).doesNotContainIgnoringCase("s3cret"));
    }

    @Test
    void theStarterAppliesAnSslBundleAndShowsNoSecret() throws IOException {
        TestKafka kafka = broker.open;
        kafka.createTopic("purchases", 1);
        kafka.createTopic("hourly-spend", 1);
        broker.grantDocumentedRights("hourly-spend", "purchases", "hourly-spend");
        // An earlier release leaves a changelog, so that the sample needs the client that reads those too.
        Pipeline earlier = job -> job.source("purchases", String.class).to("hourly-spend");
        try (var unused =
                Spending.start(settings("hourly-spend", SecuredBroker.login(SecuredBroker.PASSWORD)), earlier)) {
            patiently("a commit").until(() -> !kafka.committedRecords("hourly-spend-source-purchases-changelog")
                    .isEmpty());
        }
        String purchase = "{\"user\":\"ann\",\"amountCents\":5,\"at\":%d}";
        kafka.send("purchases", 0, purchase.formatted(START), purchase.formatted(START + 2 * HOUR));

        try (ChildProcess sample = sample()) {
            sample.awaitOutput("The dashboard is at");
            assertThat(kafka.awaitValues("hourly-spend", 1))
                    .singleElement()
                    .asString()
                    .contains("\"totalCents\":5");
            String actuator = ACTUATOR.matcher(sample.output())
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group();
            for (String endpoint : List.of("tidemark", "health", "prometheus", "env", "configprops")) {
                try (InputStream page =
                        URI.create(actuator + "/" + endpoint).toURL().openStream()) {
                    assertThat(new String(page.readAllBytes(), UTF_8))
                            .as(endpoint)
                            .isNotEmpty()
                            .doesNotContain("s3cret");
                }
            }
            assertThat(sample.output())
                    .contains("Restored", "sasl.jaas.config = [hidden]")
                    .doesNotContain("s3cret");
        }
    }

    private ChildProcess sample() {
        return ChildProcess.sample(
                "hourly-spend",
                "--spring.kafka.bootstrap-servers=" + broker.address,
                "--spring.kafka.security.protocol=SASL_SSL",
                "--spring.kafka.properties.sasl.mechanism=PLAIN",
                "--spring.kafka.properties.sasl.jaas.config=" + SecuredBroker.login(SecuredBroker.PASSWORD),
                "--spring.kafka.ssl.bundle=kafka",
                "--spring.ssl.bundle.jks.kafka.truststore.location=file:" + broker.keyStore,
                "--spring.ssl.bundle.jks.kafka.truststore.password=" + SecuredBroker.STORE_PASSWORD,
                "--logging.level.dev.tidemark=trace",
                "--logging.level.org.apache.kafka=info",
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--management.endpoints.web.exposure.include=tidemark,health,prometheus,env,configprops",
                "--management.endpoint.health.show-details=always",
                "--tidemark.threads=1",
                "--tidemark.state.dir=" + dir);
    }
}
