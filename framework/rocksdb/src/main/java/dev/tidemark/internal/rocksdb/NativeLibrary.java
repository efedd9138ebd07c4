package dev.tidemark.internal.rocksdb;

import dev.tidemark.TidemarkException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.RocksDB;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Loads RocksDB. Left to itself it unpacks under a new temporary name each time, and every kill leaves a copy. */
final class NativeLibrary {
    private static final Logger LOG = LoggerFactory.getLogger(NativeLibrary.class);
    private static boolean loaded;

    private NativeLibrary() {}

    static synchronized void load(Path instanceDirectory) {
        if (loaded) {
            return;
        }
        Path directory = instanceDirectory.toAbsolutePath().resolve("native");
        try {
            Files.createDirectories(directory);
            NativeLibraryLoader.getInstance().loadLibrary(directory.toString());
            RocksDB.loadLibrary();
        } catch (IOException | UnsatisfiedLinkError e) {
            throw new TidemarkException(
                    "RocksDB's native library cannot be loaded from %s: %s.".formatted(directory, e),
                    "Set tidemark.state.dir to a writable directory that is not mounted noexec, on a platform that"
                            + " rocksdbjni supports, or use tidemark.state.backend=heap.",
                    e);
        }
        loaded = true;
        try {
            StoreDirectory.deleteTree(directory);
        } catch (IOException e) {
            // Windows keeps a loaded library in place. The next start overwrites it.
            LOG.debug("The unpacked library stays in {}", directory, e);
        }
    }
}
