package dev.tidemark.benchmarks.harness;

import dev.tidemark.benchmarks.common.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectReader;

/**
 * The outcome of one run, and one line of the results file.
 *
 * @param invocation when the command that made this run started
 * @param failure why the run has no values, if it has none
 */
record Sample(
        String invocation,
        String workload,
        Engine engine,
        boolean small,
        int records,
        @Nullable String failure,
        Map<Metric, Double> values) {

    static List<Sample> readAll(Path file) throws IOException {
        ObjectReader reader = Json.reader(Sample.class);
        return Files.exists(file)
                ? Files.readAllLines(file).stream()
                        .map(reader::<Sample>readValue)
                        .toList()
                : List.of();
    }

    void appendTo(Path file) throws IOException {
        Files.writeString(file, Json.text(this) + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
}
