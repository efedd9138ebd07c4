package dev.tidemark.release;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds the libraries to the snapshots in {@code api/}. */
class ApiTest {
    private static PublicApi api;

    @BeforeAll
    static void readSources() throws IOException {
        api = new PublicApi(Project.libraries().stream()
                .flatMap(library -> Project.files(library.resolve("src/main/java"), ".java").stream())
                .filter(file -> !file.endsWith("package-info.java"))
                .map(Project::read)
                .filter(source -> !source.contains("package dev.tidemark.internal"))
                .toList());
    }

    @Test
    void typesAreAsRecorded() throws IOException {
        compare("types.txt", api.facts());
    }

    @Test
    void propertiesAreAsRecorded() throws IOException {
        SortedSet<String> properties = new TreeSet<>();
        for (Resource metadata : new PathMatchingResourcePatternResolver()
                .getResources("classpath*:META-INF/spring-configuration-metadata.json")) {
            for (JsonNode property : JsonMapper.shared()
                    .readTree(metadata.getContentAsByteArray())
                    .path("properties")) {
                if (property.get("name").asString().startsWith("tidemark.")) {
                    properties.addAll(PropertyNames.of(property));
                }
            }
        }
        compare("properties.txt", properties);
    }

    @Test
    void noInternalTypeShowsInASignature() {
        assertThat(api.internalLeaks()).isEmpty();
    }

    @Test
    void everyPublicTypeHasJavadoc() {
        assertThat(api.undocumentedTypes()).isEmpty();
    }

    @Test
    void onlyExistingTypesAreExemptFromTheRuleOnAbstractMethods() {
        assertThat(api.facts().stream().map(fact -> fact.split(": ", 2)[0]).distinct())
                .containsAll(lines("not-for-implementing.txt"));
    }

    private static void compare(String file, SortedSet<String> current) throws IOException {
        assertThat(current).isNotEmpty();
        ApiChange change = ApiChange.between(lines(file), current, lines("not-for-implementing.txt"));
        if (!Project.records("everything")) {
            assertThat(change.incompatible())
                    .withFailMessage(
                            "These changes would break users. Keep the old form beside the new one.%n%s",
                            String.join("\n", change.incompatible()))
                    .isEmpty();
        }
        if (Project.records("additions")) {
            Files.writeString(Path.of("api", file), String.join("\n", current) + "\n");
        } else {
            assertThat(change.additions())
                    .withFailMessage(
                            "These are new. To promise them for good, run: release-checks/record additions%n%s",
                            String.join("\n", change.additions()))
                    .isEmpty();
        }
    }

    private static Set<String> lines(String file) {
        return Project.read(Path.of("api", file))
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .collect(toCollection(TreeSet::new));
    }
}
