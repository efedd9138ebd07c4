package dev.tidemark.it;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The samples' jars, driven by their flags alone, each on its own embedded broker. */
class SamplesIT {

    @TempDir
    Path directory;

    @Test
    void theDemoKeepsPrintingResultsAndCleansUpWhenStopped() throws IOException {
        try (var demo = ChildProcess.sample("hourly-spend", "--spring.profiles.include=demo")) {
            demo.awaitOutput("Started an embedded Kafka broker at 127.0.0.1:");
            await().atMost(TestKafka.PATIENCE).until(() -> !demo.isAlive() || printedHours(demo) >= 3);
            assertThat(demo.isAlive()).as(demo::output).isTrue();

            demo.terminate();

            assertThat(printed(demo).map(spend -> spend.get("user") + "@" + spend.get("windowStart")))
                    .doesNotHaveDuplicates();
            assertThat(demo.output()).doesNotContain("WARN", "ERROR", "Config values");
            try (Stream<Path> left = Files.list(demo.temporaryDirectory())) {
                assertThat(left).noneMatch(path -> path.getFileName().toString().startsWith("tidemark-kafka"));
            }
        }
    }

    private static long printedHours(ChildProcess demo) {
        return printed(demo).map(spend -> spend.get("windowStart")).distinct().count();
    }

    @Test
    void hourlySpendAddsUpAFileSavedOnWindows() throws IOException {
        String purchases = """
                {"user":"zoë","amountCents":100,"at":3599000}
                {"user":"zoë","amountCents":7,"at":3600000}
                {"user":"zoë","amountCents":20,"at":3595000}
                this line is not JSON
                {"user":"bo","amountCents":5000000000,"at":3620000}
                {"user":"bo","amountCents":1,"at":5}""";
        Path file = Files.writeString(directory.resolve("purchases.jsonl"), purchases.replace("\n", "\r\n"), UTF_16);

        try (var run = boundedRun("hourly-spend", "purchases", file)) {
            assertThat(printed(run))
                    .containsExactlyInAnyOrderElementsOf(json("""
                            {"user":"zoë","windowStart":0,"windowEnd":3600000,"totalCents":120,"count":2}
                            {"user":"zoë","windowStart":3600000,"windowEnd":7200000,"totalCents":7,"count":1}
                            {"user":"bo","windowStart":3600000,"windowEnd":7200000,"totalCents":5000000000,"count":1}
                            {"user":"bo","amountCents":1,"at":5}""".lines()).toList());
            assertThat(run.output().lines()).containsOnlyOnce("this line is not JSON");
        }
    }

    @Test
    void flightDelaysWaitsThirtyMinutesForADay() throws IOException {
        String late = flight("2001/01/01 23:58", 40);
        String deadLetter = flight("2001/02/30 00:00", 9);
        Path file = Files.write(
                directory.resolve("flights.jsonl"),
                List.of(
                        flight("2001/01/01 10:00", -5),
                        flight("2001/01/02 00:29", 1),
                        flight("2001/01/01 23:59", 20),
                        flight("2001/01/02 00:30", 2),
                        late,
                        deadLetter));

        try (var run = boundedRun("flight-delays", "flights", file)) {
            assertThat(printed(run))
                    .containsExactlyInAnyOrderElementsOf(json(Stream.of(
                                    late,
                                    deadLetter,
                                    "{\"origin\":\"LAS\",\"windowStart\":978307200000,\"windowEnd\":978393600000,"
                                            + "\"flights\":2,\"totalDelay\":15}",
                                    "{\"origin\":\"LAS\",\"windowStart\":978393600000,\"windowEnd\":978480000000,"
                                            + "\"flights\":2,\"totalDelay\":3}"))
                            .toList());
        }
    }

    private static String flight(String date, int delay) {
        return "{\"date\":\"%s\",\"delay\":%d,\"distance\":407,\"origin\":\"LAS\",\"destination\":\"OAK\"}"
                .formatted(date, delay);
    }

    @Test
    @EnabledIfSystemProperty(
            named = "real.dir",
            matches = ".+",
            disabledReason = "needs -Dreal.dir, a folder with recorded flights and their results")
    void flightDelaysGivesTheRecordedResultsForRealFlights() throws IOException {
        Path real = Path.of(System.getProperty("real.dir"));
        List<String> results = Files.readAllLines(real.resolve("flights.daily.jsonl"));
        List<String> late = Files.readAllLines(real.resolve("flights.late.jsonl"));
        assertThat(results).hasSize(6900);
        assertThat(late).hasSize(26);

        try (var run = boundedRun("flight-delays", "flights", real.resolve("flights.jsonl"))) {
            assertThat(counted(printed(run))).isEqualTo(counted(json(Stream.concat(results.stream(), late.stream()))));
        }
    }

    /** Feeds one partition, and prints the results, the late records and the dead letters. */
    private static ChildProcess boundedRun(String sample, String topic, Path file) {
        ChildProcess run = ChildProcess.sample(
                sample,
                "--tidemark.bounded=true",
                "--tidemark.dev.partitions=1",
                "--tidemark.dev.feed." + topic + "=" + file,
                "--tidemark.dev.print=%1$s,%1$s-late,%1$s-dead-letter".formatted(sample));
        try {
            run.awaitSuccess();
            return run;
        } catch (AssertionError e) {
            run.close();
            throw e;
        }
    }

    private static Stream<JsonNode> printed(ChildProcess sample) {
        return json(sample.output().lines().filter(line -> line.startsWith("{") && line.endsWith("}")));
    }

    private static Stream<JsonNode> json(Stream<String> lines) {
        return lines.map(JsonMapper.shared()::readTree);
    }

    private static Map<JsonNode, Long> counted(Stream<JsonNode> values) {
        return values.collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    }
}
