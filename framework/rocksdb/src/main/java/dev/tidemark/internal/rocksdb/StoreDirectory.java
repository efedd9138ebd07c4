package dev.tidemark.internal.rocksdb;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tidemark.TidemarkException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** The files of one store. A format file vouches for them; without it they are not to be trusted. */
record StoreDirectory(Path path) {
    static final String FORMAT_FILE = "tidemark-format";
    private static final int VERSION = 1;

    boolean exists() {
        return Files.exists(path);
    }

    /**
     * Whether the format file is there and readable.
     *
     * @throws TidemarkException if it names a newer format
     */
    boolean isTrusted() throws IOException {
        if (!Files.isRegularFile(formatFile())) {
            return false;
        }
        String text;
        try (InputStream in = Files.newInputStream(formatFile())) {
            text = new String(in.readNBytes(32), US_ASCII).strip();
        }
        int version = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
        if (version > VERSION) {
            throw new TidemarkException(
                    "The state directory %s has format %d, but this release of Tidemark reads up to format %d."
                            .formatted(path, version, VERSION),
                    "Run the newer release, or delete the directory to have it rebuilt from Kafka.");
        }
        return version == VERSION;
    }

    /** Makes the next open start empty. */
    void distrust() throws IOException {
        Files.deleteIfExists(formatFile());
    }

    void recreate() throws IOException {
        // First, so that a kill half-way leaves nothing that looks whole.
        distrust();
        deleteTree(path);
        Files.createDirectories(path);
        Files.writeString(formatFile(), VERSION + "\n", US_ASCII);
    }

    static void deleteTree(Path root) throws IOException {
        if (!Files.exists(root)) {
            return;
        }
        try (Stream<Path> tree = Files.walk(root)) {
            for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private Path formatFile() {
        return path.resolve(FORMAT_FILE);
    }
}
