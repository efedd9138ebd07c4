package dev.tidemark.internal.dev;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.dev.LineReader.LineTooLongException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;

/** A JSON Lines file that is known to be readable from its first line to its last. Lines are not parsed. */
final class FeedFile {

    private final String topic;
    private final Path path;

    private FeedFile(String topic, Path path) {
        this.topic = topic;
        this.path = path;
    }

    /** Reads the whole file once, so that a fault in it is found before any of it is sent. */
    static FeedFile checked(String topic, String fileName) {
        FeedFile file = new FeedFile(topic, Path.of(fileName).toAbsolutePath());
        if (fileName.isBlank()) {
            throw new TidemarkException("tidemark.dev.feed." + topic + " is empty.", "Set it to a JSON Lines file.");
        }
        if (!Files.exists(file.path)) {
            throw file.refusal("does not exist", "Correct the path. A relative one starts at the working directory.");
        }
        if (!Files.isRegularFile(file.path)) {
            throw file.refusal("is not a regular file", "Name one JSON Lines file; save a pipe's output to one first.");
        }
        file.forEachLine(line -> {});
        return file;
    }

    String topic() {
        return topic;
    }

    Path path() {
        return path;
    }

    /** Passes on each line that is not blank, as UTF-8, and returns how many there were. */
    long forEachLine(Consumer<byte[]> action) {
        try {
            Charset charset = detectCharset();
            try (LineReader lines = new LineReader(Files.newInputStream(path), charset)) {
                return drain(lines, action);
            } catch (CharacterCodingException e) {
                throw refusal("starts as " + charset + " but is not valid in it", "Save it again as UTF-8.");
            }
        } catch (IOException e) {
            throw refusal("cannot be read (" + e + ")", "Check the file and its permissions.");
        }
    }

    private long drain(LineReader lines, Consumer<byte[]> action) throws IOException {
        long count = 0;
        try {
            for (byte[] line = lines.next(); line != null; line = lines.next()) {
                action.accept(line);
                count++;
            }
        } catch (LineTooLongException e) {
            throw refusal(
                    "has more than %d bytes in line %d".formatted(LineReader.MAX_LINE_BYTES, lines.lineNumber()),
                    "Put each JSON value on a line of its own, and shorten or remove that line.");
        }
        return count;
    }

    private Charset detectCharset() throws IOException {
        String start;
        try (InputStream in = Files.newInputStream(path)) {
            start = HexFormat.of().formatHex(in.readNBytes(4));
        }
        if (start.startsWith("1f8b") || start.equals("504b0304")) {
            throw refusal("is compressed", "Unpack it first.");
        }
        // JSON starts with an ASCII character, so without a byte-order mark the zero bytes tell the encoding.
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.matches("(fffe|..00).*")) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.matches("(feff|00..).*")) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    private TidemarkException refusal(String problem, String fix) {
        return new TidemarkException(
                "The file %s, named by tidemark.dev.feed.%s, %s.".formatted(path, topic, problem), fix);
    }
}
