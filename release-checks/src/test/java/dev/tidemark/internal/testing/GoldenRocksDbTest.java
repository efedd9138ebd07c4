package dev.tidemark.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.internal.rocksdb.RocksProvider;
import dev.tidemark.release.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** Continues from the RocksDB directories that each release left on disk. */
class GoldenRocksDbTest {
    private static final Story STORY = Stories.TUMBLING;

    @TempDir
    Path disk;

    @BeforeAll
    static void recordIfAsked(@TempDir Path scratch) throws IOException {
        if (!Project.records("formats")) {
            return;
        }
        Path target = Golden.CURRENT.resolve("rocksdb");
        FileSystemUtils.deleteRecursively(target);
        try (Timeline timeline = STORY.timeline(onDisk(scratch))) {
            STORY.begin(timeline);
            // Reopening moves the write-ahead log into table files.
            timeline.crashAndRestart();
            // Without its changelog, the state can come from the directory alone.
            GoldenLog.ofApplication(timeline, STORY.plan()).without("changelog").write(target.resolve("kafka.txt"));
        }
        for (Path file : Project.files(scratch, "")) {
            // RocksDB needs none of these to open a store, and its log names the machine.
            if (!file.getFileName().toString().matches("LOG.*|LOCK|IDENTITY|OPTIONS-.*")) {
                Path copy = target.resolve("disk").resolve(scratch.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }

    @Test
    void continuesMidWindow() throws IOException {
        for (Path golden : Golden.named("rocksdb")) {
            copyDisk(golden);
            assertThat(finish(golden)).containsExactlyInAnyOrderElementsOf(STORY.results());
        }
    }

    @Test
    void aNewerDirectoryIsRefusedByName() throws IOException {
        Path golden = Golden.named("rocksdb").get(0);
        copyDisk(golden);
        for (Path format : Project.files(disk, "tidemark-format")) {
            Files.writeString(format, "99\n");
        }
        Golden.assertRefused("state directory", () -> finish(golden));
    }

    private void copyDisk(Path golden) throws IOException {
        FileSystemUtils.deleteRecursively(disk);
        FileSystemUtils.copyRecursively(golden.resolve("disk"), disk);
    }

    private List<String> finish(Path golden) {
        try (Timeline timeline = STORY.timeline(onDisk(disk))) {
            GoldenLog.read(golden.resolve("kafka.txt")).loadInto(timeline);
            timeline.restart();
            STORY.finish(timeline);
            return timeline.output("out", String.class).take();
        }
    }

    private static EngineOptions onDisk(Path directory) {
        return EngineOptions.DEFAULT.withDisk(() -> new RocksProvider().create(directory, Story.SETTINGS));
    }
}
