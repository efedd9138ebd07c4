package dev.tidemark.internal.kafka;

import dev.tidemark.StateBackend;
import dev.tidemark.TidemarkException;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.HeapStore;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.internal.task.TaskId;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Hands each task's store to one worker at a time. A worker that lost a task unawares may still hold it for a while. */
final class Stores implements AutoCloseable {
    private final StoreBackend backend;
    private final Set<TaskId> open = ConcurrentHashMap.newKeySet();

    Stores(TidemarkSettings settings, Path directory) {
        this.backend = settings.stateBackend() == StateBackend.HEAP
                ? (name, partition) -> new HeapStore()
                : provider(settings.stateBackend()).create(directory, settings);
    }

    private static StoreBackend.Provider provider(StateBackend kind) {
        for (StoreBackend.Provider provider :
                ServiceLoader.load(StoreBackend.Provider.class, Stores.class.getClassLoader())) {
            if (provider.kind() == kind) {
                return provider;
            }
        }
        throw new TidemarkException(
                "tidemark.state.backend is rocksdb, but that back end is not on the class path.",
                "Add the dependency dev.tidemark:tidemark-rocksdb.");
    }

    /** Returns null while another worker has it open. */
    @Nullable
    CommittedStore tryOpen(Stage stage, TaskId task) {
        if (!open.add(task)) {
            return null;
        }
        return backend.open(stage.changelog(), task.partition());
    }

    void close(TaskId task, CommittedStore store) {
        try {
            store.close();
        } finally {
            open.remove(task);
        }
    }

    @Override
    public void close() {
        backend.close();
    }
}
