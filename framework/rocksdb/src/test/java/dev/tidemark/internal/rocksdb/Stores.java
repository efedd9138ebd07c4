package dev.tidemark.internal.rocksdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.store.CommittedStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Stores and their bytes, as text with one character a byte. */
final class Stores {
    static final long MEMORY = 16 << 20;

    private Stores() {}

    static RocksBackend backend(Path directory) {
        return backend(directory, MEMORY);
    }

    static RocksBackend backend(Path directory, long memory) {
        return (RocksBackend) new RocksProvider()
                .create(
                        directory,
                        TidemarkSettings.builder("test").stateMemory(memory).build());
    }

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    static Change put(String key, String value) {
        return new Change(bytes(key), bytes(value));
    }

    static Change delete(String key) {
        return new Change(bytes(key), null);
    }

    static ChangelogMark mark(long offset) {
        return new ChangelogMark("topic-id", offset, 1_000 + offset);
    }

    static List<String> scan(CommittedStore store, String from, String to, int limit) {
        List<String> found = new ArrayList<>();
        store.scan(
                bytes(from),
                bytes(to),
                limit,
                (key, value) -> found.add(new String(key, ISO_8859_1) + "=" + new String(value, ISO_8859_1)));
        return found;
    }

    static List<String> all(CommittedStore store) {
        return scan(store, "", "\u00ff\u00ff", Integer.MAX_VALUE);
    }

    static Process startJvm(String option, Class<?> main, Path directory) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        option,
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName(),
                        directory.toString())
                .redirectErrorStream(true)
                .start();
    }
}
