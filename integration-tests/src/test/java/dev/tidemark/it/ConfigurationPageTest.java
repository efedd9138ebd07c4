package dev.tidemark.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds docs/configuration.md to the property metadata of all modules. */
class ConfigurationPageTest {

    /** A table row: a name, perhaps followed by the keys of a map, then its default. */
    private static final Pattern ROW =
            Pattern.compile("^\\| `(tidemark(?:\\.[a-z-]+)+)[^`]*` \\| ([^|]+) \\|", Pattern.MULTILINE);

    private static final List<JsonNode> properties = new ArrayList<>();
    private static Map<String, String> documentedDefaults;

    @BeforeAll
    static void read() throws IOException {
        documentedDefaults = ROW.matcher(Files.readString(ChildProcess.PROJECT.resolve("docs/configuration.md")))
                .results()
                .collect(Collectors.toMap(row -> row.group(1), row -> row.group(2)));
        for (Resource file : new PathMatchingResourcePatternResolver()
                .getResources("classpath*:META-INF/spring-configuration-metadata.json")) {
            JsonMapper.shared()
                    .readTree(file.getContentAsByteArray())
                    .path("properties")
                    .valueStream()
                    .filter(property -> name(property).startsWith("tidemark."))
                    .forEach(properties::add);
        }
    }

    @Test
    void listsExactlyThePropertiesThatExist() {
        assertThat(properties)
                .map(ConfigurationPageTest::name)
                .contains("tidemark.threads", "tidemark.dev.print")
                .containsExactlyInAnyOrderElementsOf(documentedDefaults.keySet());
    }

    @Test
    void givesTheTrueDefaults() {
        assertThat(properties)
                .filteredOn(property -> property.has("defaultValue"))
                .isNotEmpty()
                .allSatisfy(property -> assertThat(documentedDefaults)
                        .containsEntry(
                                name(property),
                                "`" + property.get("defaultValue").asString() + "`"));
    }

    @Test
    void everyPropertyIsDescribedForIdes() {
        assertThat(properties)
                .filteredOn(property -> !property.has("description"))
                .isEmpty();
    }

    private static String name(JsonNode property) {
        return property.get("name").asString();
    }
}
