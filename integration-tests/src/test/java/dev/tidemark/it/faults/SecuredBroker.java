package dev.tidemark.it.faults;

import static dev.tidemark.it.TestKafka.get;
import static dev.tidemark.it.faults.Outcomes.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.dev.EmbeddedKafka;
import dev.tidemark.it.ChildProcess;
import dev.tidemark.it.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** A broker with an authorizer and a SASL_SSL listener. The test itself works through a second, open one. */
final class SecuredBroker implements AutoCloseable {
    static final String PASSWORD = "sasl-s3cret";
    static final String STORE_PASSWORD = "store-s3cret";

    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final Pattern ACL_ROW =
            Pattern.compile("^\\| (\\w+) \\| `([^`]+)` \\| (literal|prefixed) \\| ([^|]+) \\|", Pattern.MULTILINE);

    final Path keyStore;
    final TestKafka open;
    final String address;
    private final EmbeddedKafka broker;

    SecuredBroker(Path directory) throws IOException {
        keyStore = directory.resolve("broker.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "broker",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "SAN=ip:127.0.0.1",
                        "-validity",
                        "2",
                        "-keystore",
                        keyStore.toString(),
                        "-storepass",
                        STORE_PASSWORD)
                .redirectErrorStream(true)
                .start();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(get(keytool.onExit()).exitValue()).as(output).isZero();

        Map<String, String> settings = new HashMap<>(HastyBroker.SETTINGS);
        settings.putAll(Map.of(
                "listener.security.protocol.map", "CLIENT:PLAINTEXT,BROKER:SASL_SSL,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name", "CLIENT",
                "sasl.enabled.mechanisms", "PLAIN",
                "listener.name.broker.plain.sasl.jaas.config", LOGIN + "user_service=\"" + PASSWORD + "\";",
                "ssl.keystore.location", keyStore.toString(),
                "ssl.keystore.password", STORE_PASSWORD,
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:ANONYMOUS"));
        broker = EmbeddedKafka.start(settings);
        open = TestKafka.on(broker);
        ConfigResource node = new ConfigResource(ConfigResource.Type.BROKER, "1");
        String listeners = get(open.admin().describeConfigs(List.of(node)).all())
                .get(node)
                .get("advertised.listeners")
                .value();
        address = listeners.replaceAll(".*BROKER://([^,]+).*", "$1");
    }

    static String login(String password) {
        return LOGIN + "username=\"service\" password=\"" + password + "\";";
    }

    Map<String, Object> clientConfig(String login) {
        return Map.of(
                "bootstrap.servers",
                address,
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                login,
                "ssl.truststore.location",
                keyStore.toString(),
                "ssl.truststore.password",
                STORE_PASSWORD);
    }

    /** Grants what the table in docs/kafka.md lists, and nothing else. */
    void grantDocumentedRights(String app, String input, String output) throws IOException {
        List<AclBinding> rights = new ArrayList<>();
        ACL_ROW.matcher(Files.readString(ChildProcess.PROJECT.resolve("docs/kafka.md")))
                .results()
                .forEach(row -> {
                    ResourcePattern resource = new ResourcePattern(
                            ResourceType.fromString(constant(row.group(1))),
                            row.group(2)
                                    .replace("<app>", app)
                                    .replace("<input>", input)
                                    .replace("<output>", output),
                            PatternType.fromString(constant(row.group(3))));
                    for (String operation : row.group(4).split(", ", -1)) {
                        rights.add(new AclBinding(
                                resource,
                                new AccessControlEntry(
                                        "User:service",
                                        "*",
                                        AclOperation.fromString(constant(operation)),
                                        AclPermissionType.ALLOW)));
                    }
                });
        get(open.admin().createAcls(rights).all());
        patiently("the rights")
                .until(() -> get(open.admin().describeAcls(AclBindingFilter.ANY).values())
                        .containsAll(rights));
    }

    private static String constant(String word) {
        return word.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toUpperCase(Locale.ROOT);
    }

    @Override
    public void close() {
        open.close();
        broker.close();
    }
}
