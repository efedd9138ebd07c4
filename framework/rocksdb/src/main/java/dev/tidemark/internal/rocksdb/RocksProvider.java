package dev.tidemark.internal.rocksdb;

import dev.tidemark.StateBackend;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.store.StoreBackend;
import java.nio.file.Path;

/** Offers the back end without loading the native library, which a service on the heap never needs. */
public final class RocksProvider implements StoreBackend.Provider {
    @Override
    public StateBackend kind() {
        return StateBackend.ROCKSDB;
    }

    @Override
    public StoreBackend create(Path directory, TidemarkSettings settings) {
        NativeLibrary.load(directory);
        return new RocksBackend(directory, settings.stateMemory());
    }
}
