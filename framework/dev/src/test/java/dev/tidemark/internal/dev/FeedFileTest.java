package dev.tidemark.internal.dev;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.tidemark.TidemarkException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeedFileTest {

    private static final String FIRST = "{\"user\":\"Zoë 🌊\"}";
    private static final String SECOND = "not JSON … at all";

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsTheSameLinesHoweverTheFileWasSaved(String encoding) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                for (String text : List.of(
                        FIRST + end + SECOND + end,
                        FIRST + end + SECOND,
                        end + FIRST + end + " \t" + end + end + SECOND + end + end,
                        FIRST + end + mark + SECOND)) {
                    assertThat(lines((mark + text).getBytes(Charset.forName(encoding))))
                            .containsExactly(FIRST.getBytes(UTF_8), SECOND.getBytes(UTF_8));
                }
            }
        }
    }

    @Test
    void keepsBytesThatAreNotUtf8() throws IOException {
        byte[] latin1 = {'Z', 'o', (byte) 0xEB, (byte) 0x85};

        assertThat(lines(latin1)).containsExactly(latin1);
    }

    @Test
    void anEmptyFileHasNoLines() throws IOException {
        assertThat(lines(new byte[0])).isEmpty();
        assertThat(lines("\uFEFF".getBytes(UTF_16LE))).isEmpty();
    }

    @Test
    void takesALineAtTheLimit() throws IOException {
        assertThat(lines(("\uFEFF" + "x".repeat(1_000_000)).getBytes(UTF_8)).get(0))
                .hasSize(1_000_000);
    }

    @Test
    void refusesALineOverTheLimitByItsNumber() throws IOException {
        assertRefused(
                file(("{}\r\n\r\n" + "x".repeat(1_000_001) + "\r\n{}").getBytes(UTF_8)),
                "more than 1000000 bytes in line 3");
        assertRefused(file(("{}\n" + "x".repeat(3_000_000)).getBytes(UTF_8)), "in line 2");
        assertRefused(file(("{}\n" + "€".repeat(400_000)).getBytes(UTF_16LE)), "in line 2");
    }

    @Test
    void refusesUtf16ThatIsCutShort() throws IOException {
        assertRefused(file(Arrays.copyOf("\uFEFF{}".getBytes(UTF_16LE), 5)), "not valid");
    }

    @Test
    void refusesWhatIsNotATextFile() throws IOException {
        Path packed = directory.resolve("in.jsonl.gz");
        try (var out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(FIRST.getBytes(UTF_8));
        }

        assertRefused(packed, "is compressed");
        assertRefused(directory.resolve("absent.jsonl"), "does not exist");
        assertRefused(directory, "is not a regular file");
    }

    private static void assertRefused(Path file, String reason) {
        assertThatExceptionOfType(TidemarkException.class)
                .isThrownBy(() -> FeedFile.checked("in", file.toString()))
                .withMessageContainingAll(file.toString(), "tidemark.dev.feed.in", reason);
    }

    private Path file(byte[] content) throws IOException {
        return Files.write(directory.resolve("in.jsonl"), content);
    }

    private List<byte[]> lines(byte[] content) throws IOException {
        List<byte[]> lines = new ArrayList<>();
        FeedFile.checked("in", file(content).toString()).forEachLine(lines::add);
        return lines;
    }
}
