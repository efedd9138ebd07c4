package dev.tidemark.internal.store;

import dev.tidemark.StateBackend;
import dev.tidemark.TidemarkSettings;
import java.nio.file.Path;

/** Opens the committed layers of one instance. Called from every worker thread. */
public interface StoreBackend extends AutoCloseable {
    /** Opens the store with whatever an earlier owner on this disk left in it. The name is a valid file name. */
    CommittedStore open(String name, int partition);

    @Override
    default void close() {}

    /** How a module offers a back end, through {@link java.util.ServiceLoader}. */
    interface Provider {
        StateBackend kind();

        /** The directory belongs to this instance alone. */
        StoreBackend create(Path directory, TidemarkSettings settings);
    }
}
