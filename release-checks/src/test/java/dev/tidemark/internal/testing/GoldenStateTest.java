package dev.tidemark.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.internal.task.FrameKinds;
import dev.tidemark.internal.task.Progress;
import dev.tidemark.internal.testing.Story.Event;
import dev.tidemark.release.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Restores from the frames, changelogs, checkpoints, offset metadata and manifests that each release wrote. */
class GoldenStateTest {
    private static final String BUNDLED = "bundled.txt";

    /** Leaves some of the story's changes in bundles, and has settled others. */
    private static final int BUNDLE_BYTES = 1000;

    private static final String BUNDLE_LINE = "^(changelog( \\S+){4} 010000000001\\S+ )01";

    static List<Story> stories() {
        return Stories.all();
    }

    @BeforeAll
    static void recordIfAsked() throws IOException {
        if (Project.records("formats")) {
            for (Story story : stories()) {
                try (Timeline timeline = story.timeline(EngineOptions.DEFAULT)) {
                    story.begin(timeline).write(Golden.CURRENT.resolve(story + ".txt"));
                }
            }
            try (Timeline timeline = Stories.NAMED_STATE.timeline(EngineOptions.DEFAULT.withBundles(BUNDLE_BYTES))) {
                Stories.NAMED_STATE.begin(timeline).write(Golden.CURRENT.resolve(BUNDLED));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("stories")
    void continuesMidWindow(Story story) throws IOException {
        for (Path file : Golden.named(story + ".txt")) {
            assertThat(finish(story, GoldenLog.read(file)))
                    .as("results from %s", file)
                    .containsExactlyInAnyOrderElementsOf(story.results());
        }
    }

    /** If this fails too, the engine's behaviour has changed, not its formats. */
    @ParameterizedTest
    @MethodSource("stories")
    void givesTheSameResultsWithoutARestart(Story story) {
        try (Timeline timeline = story.timeline(EngineOptions.DEFAULT)) {
            story.begin(timeline);
            timeline.output("out", String.class).take();
            story.finish(timeline);
            assertThat(timeline.output("out", String.class).take())
                    .containsExactlyInAnyOrderElementsOf(story.results());
        }
    }

    /** A story whose results needed no stored state would guard nothing. */
    @ParameterizedTest
    @MethodSource("stories")
    void goesWrongWithoutItsState(Story story) throws IOException {
        GoldenLog checkpointsOnly = new GoldenLog(newest(story).lines().stream()
                .filter(line -> !line.startsWith("changelog ") || line.contains(" 0100000000 "))
                .toList());
        assertThat(finish(story, checkpointsOnly).stream().sorted().toList())
                .isNotEqualTo(story.results().stream().sorted().toList());
    }

    @Test
    void continuesFromBundles() throws IOException {
        for (Path file : Golden.named(BUNDLED)) {
            GoldenLog log = GoldenLog.read(file);
            assertThat(finish(Stories.NAMED_STATE, log))
                    .containsExactlyInAnyOrderElementsOf(Stories.NAMED_STATE.results());
            Golden.assertRefused(
                    "changelog bundle",
                    () -> finish(Stories.NAMED_STATE, log.edited(line -> line.replaceFirst(BUNDLE_LINE, "$163"))));
        }
    }

    @Test
    void theRestoredWatermarkStillMakesRecordsLate() throws IOException {
        for (Path file : Golden.named(Stories.SORTED + ".txt")) {
            try (Timeline timeline = Stories.SORTED.timeline(EngineOptions.DEFAULT)) {
                GoldenLog.read(file).without("frame").loadInto(timeline);
                timeline.restart();
                timeline.input("left").send(new Event("a", 1024, 5));
                timeline.late(Event.class).expectOnly(new Event("a", 1024, 5));
            }
        }
    }

    @Test
    void framesOfEveryKindAreCovered() throws IOException {
        Set<Integer> kinds = new HashSet<>();
        for (Story story : stories()) {
            newest(story)
                    .all("frame")
                    .forEach(frame -> kinds.addAll(FrameKinds.in(
                            GoldenLog.bytes(frame[GoldenLog.VALUE]),
                            story.plan().stageOf(frame[1]).head())));
        }
        assertThat(kinds).isEqualTo(FrameKinds.ALL);
    }

    @Test
    void offsetMetadataTellsEachTasksWatermark() throws IOException {
        for (Path file : Golden.named(Stories.TUMBLING + ".txt")) {
            assertThat(GoldenLog.read(file).all("offset").filter(offset -> offset[1].equals("left")))
                    .map(offset -> Progress.decode(offset[GoldenLog.METADATA]))
                    .allMatch(progress -> progress.owner().equals("test") && !progress.idle() && !progress.ended())
                    .map(Progress::watermark)
                    .containsExactly(44L, 49L);
        }
    }

    /** Each pattern finds a version in the lines of a golden log; 63 is 99 in hex. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            manifest        | ^(manifest .*"version":)1                        | $199
            shuffle frame   | ^(frame( \\S+){5} )01                            | $163
            changelog entry | ^(changelog( \\S+){4} )01                        | $163
            checkpoint      | ^(changelog( \\S+){4} 0100000000 )01             | $163
            state layout    | ^(changelog( \\S+){5} )01(?=0.56414c5545)        | $163
            """)
    void aNewerVersionIsRefusedByName(String format, String version, String newer) throws IOException {
        GoldenLog log = newest(Stories.NAMED_STATE).edited(line -> line.replaceFirst(version, newer));
        Golden.assertRefused(format, () -> finish(Stories.NAMED_STATE, log));
    }

    @Test
    void newerOffsetMetadataIsRefusedByName() throws IOException {
        String metadata = newest(Stories.TUMBLING).all("offset").findFirst().orElseThrow()[GoldenLog.METADATA];
        byte[] bytes = Base64.getDecoder().decode(metadata.substring("tidemark:".length()));
        bytes[0] = 99;
        Golden.assertRefused(
                "offset metadata",
                () -> Progress.decode("tidemark:" + Base64.getEncoder().encodeToString(bytes)));
    }

    private static GoldenLog newest(Story story) throws IOException {
        List<Path> files = Golden.named(story + ".txt");
        return GoldenLog.read(files.get(files.size() - 1));
    }

    private static List<String> finish(Story story, GoldenLog log) {
        try (Timeline timeline = story.timeline(EngineOptions.DEFAULT)) {
            log.loadInto(timeline);
            timeline.restart();
            story.finish(timeline);
            timeline.deadLetters().expectNothing();
            return timeline.output("out", String.class).take();
        }
    }
}
