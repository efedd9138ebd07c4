package dev.tidemark.internal.rocksdb;

import dev.tidemark.conformance.Case;
import dev.tidemark.conformance.CaseRunner;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.ForwardingStore;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.internal.testing.EngineOptions;
import dev.tidemark.test.TestPipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The conformance cases with a live layer so small that every read goes to RocksDB, half of them with bundles. */
class RocksConformanceTest {
    @TempDir
    Path directory;

    /** Each case opens several databases, so every build runs one case in eight. */
    @TestFactory
    Stream<DynamicTest> givesFlinksAnswersInASample() {
        List<Case> all = Case.all();
        return tests(IntStream.iterate(0, i -> i < all.size(), i -> i + 8).mapToObj(all::get), pipeline -> {});
    }

    @TestFactory
    @Tag("soak")
    Stream<DynamicTest> givesFlinksAnswersAndRestartsAfterEachCase() {
        return tests(Case.all().stream(), pipeline -> {
            if (pipeline.watermark("operator") == Long.MAX_VALUE) {
                pipeline.crashAndRestart();
            }
        });
    }

    private Stream<DynamicTest> tests(Stream<Case> cases, Consumer<TestPipeline> afterEachStep) {
        return cases.map(each -> DynamicTest.dynamicTest(each.name(), () -> run(each, afterEachStep)));
    }

    private void run(Case script, Consumer<TestPipeline> afterEachStep) throws IOException {
        Path own = Files.createTempDirectory(directory, "case");
        CaseRunner.run(
                script,
                "RocksDB",
                (script.name().hashCode() % 2 == 0 ? EngineOptions.DEFAULT : EngineOptions.DEFAULT.withBundles(400))
                        .withDisk(() -> new Uncached(Stores.backend(own))),
                afterEachStep);
    }

    private record Uncached(StoreBackend backend) implements StoreBackend {
        @Override
        public CommittedStore open(String name, int partition) {
            return new ForwardingStore(backend.open(name, partition)) {
                @Override
                public long liveBudget() {
                    return 1;
                }
            };
        }

        @Override
        public void close() {
            backend.close();
        }
    }
}
