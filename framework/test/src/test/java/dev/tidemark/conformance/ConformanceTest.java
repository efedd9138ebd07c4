package dev.tidemark.conformance;

import dev.tidemark.internal.testing.EngineOptions;
import dev.tidemark.test.TestPipeline;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Holds the public API against Flink's recorded answers. {@code -Dconformance.dir=DIR} runs other cases. */
class ConformanceTest {
    private static final EngineOptions DEFAULT = EngineOptions.DEFAULT;
    private static final List<Mode> MODES = List.of(
            new Mode("plain", DEFAULT, pipeline -> {}),
            new Mode("crash after every step", DEFAULT, TestPipeline::crashAndRestart),
            new Mode("disk lost after every step", DEFAULT, TestPipeline::crashAndRestartWithoutDisk),
            new Mode("fast paths off", DEFAULT.withFastPaths(false), pipeline -> {}),
            new Mode(
                    "bundled, disk lost after every step",
                    DEFAULT.withBundles(400),
                    TestPipeline::crashAndRestartWithoutDisk),
            new Mode(
                    "bundled, tiny budgets",
                    DEFAULT.withBundles(1 << 20).withBudget(3).withLiveBudget(1),
                    pipeline -> {}),
            new Mode("tiny budgets", DEFAULT.withBudget(1).withLiveBudget(1), pipeline -> {}));

    private record Mode(String name, EngineOptions options, Consumer<TestPipeline> afterEachStep) {}

    @TestFactory
    Stream<DynamicTest> givesFlinksAnswers() {
        return Case.all().stream()
                .map(each -> DynamicTest.dynamicTest(
                        each.name(),
                        () -> MODES.forEach(
                                mode -> CaseRunner.run(each, mode.name(), mode.options(), mode.afterEachStep()))));
    }
}
