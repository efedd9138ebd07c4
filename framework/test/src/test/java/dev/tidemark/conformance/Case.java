package dev.tidemark.conformance;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One line of a {@code .jsonl} file, in the format that the README beside the cases describes. */
public record Case(String name, JsonNode json) {
    static final JsonMapper JSON = JsonMapper.builder().build();

    /** The cases under {@code -Dconformance.dir}, or else those in the test resources. */
    public static List<Case> all() {
        String chosen = System.getProperty("conformance.dir", "");
        try {
            if (!chosen.isBlank()) {
                return under(Path.of(chosen));
            }
            URI bundled = Case.class.getResource("/conformance").toURI();
            if (!bundled.getScheme().equals("jar")) {
                return under(Path.of(bundled));
            }
            try (FileSystem jar = FileSystems.newFileSystem(bundled, Map.of())) {
                return under(jar.getPath("/conformance"));
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException(
                    "The cases cannot be read. Give conformance.dir as an absolute directory.", e);
        }
    }

    private static List<Case> under(Path directory) throws IOException {
        List<Case> cases = new ArrayList<>();
        try (Stream<Path> files = Files.walk(directory, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".jsonl"))
                    .sorted()
                    .toList()) {
                List<String> lines = Files.readAllLines(file);
                for (int line = 0; line < lines.size(); line++) {
                    if (!lines.get(line).isBlank()) {
                        JsonNode json = JSON.readTree(lines.get(line));
                        cases.add(new Case(json.path("name").asString(file.getFileName() + ":" + (line + 1)), json));
                    }
                }
            }
        }
        if (cases.isEmpty()) {
            throw new IOException("No .jsonl file under " + directory + " holds a case");
        }
        return cases;
    }

    boolean twoInputs() {
        return json.required("inputs").asInt() == 2;
    }

    /** A time as the cases write it. */
    static Object time(long time) {
        if (time == Long.MIN_VALUE) {
            return "start";
        }
        return time == Long.MAX_VALUE ? "end" : time;
    }

    static IllegalArgumentException unknown(String what, JsonNode found) {
        return new IllegalArgumentException("Unknown " + what + ": " + found);
    }
}
