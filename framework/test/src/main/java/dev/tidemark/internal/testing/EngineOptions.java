package dev.tidemark.internal.testing;

import dev.tidemark.Pipeline;
import dev.tidemark.internal.store.Bundling;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.test.TestPipeline;
import java.util.List;
import java.util.function.Supplier;

/**
 * Ways to run the engine that must change no result.
 *
 * @param disk makes the back end of one application, which closes it
 * @param budget the records and firings of one slice of work; a commit follows each slice
 */
public record EngineOptions(boolean fastPaths, Supplier<StoreBackend> disk, int budget, Bundling bundling) {
    public static final EngineOptions DEFAULT =
            new EngineOptions(true, () -> new MemoryDisk(Long.MAX_VALUE), 10_000, Bundling.among(1));

    public EngineOptions withFastPaths(boolean enabled) {
        return new EngineOptions(enabled, disk, budget, enabled ? bundling : Bundling.NEVER);
    }

    public EngineOptions withDisk(Supplier<StoreBackend> backend) {
        return new EngineOptions(fastPaths, backend, budget, bundling);
    }

    /** With few bytes, live objects are dropped at every commit and read back from the store. */
    public EngineOptions withLiveBudget(long bytes) {
        return withDisk(() -> new MemoryDisk(bytes));
    }

    /** With a small budget, commits fall in the middle of frames and firings. */
    public EngineOptions withBudget(int slice) {
        return new EngineOptions(fastPaths, disk, slice, bundling);
    }

    /** Bundles every commit that changes anything, and keeps {@code capacity} bytes of bundles however calm it gets. */
    public EngineOptions withBundles(long capacity) {
        return new EngineOptions(fastPaths, disk, budget, new Bundling(1, capacity, Long.MAX_VALUE));
    }

    public TestPipeline.Builder builder(Pipeline... pipelines) {
        return new TimelineBuilder(this, List.of(pipelines));
    }
}
