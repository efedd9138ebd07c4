package dev.tidemark.test.windows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.internal.testing.EngineOptions;
import dev.tidemark.test.TestInput;
import dev.tidemark.test.TestPipeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random window steps on random partitions, with random crashes and engine options, against {@link WindowModel}. */
class WindowPropertiesTest {
    private static final int RECORDS = 60;

    private record Sent(int partition, Event event, long watermarkBefore, long watermarkAfter) {}

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("window.seeds", 150));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyStepGivesTheModelsResultsAndLateRecords(int seed) {
        Random random = randomFor(seed);
        RandomWindows step = RandomWindows.draw(random, seed % 3 == 0, true);
        long[] watermarks = new long[1 + random.nextInt(3)];
        Arrays.fill(watermarks, Long.MIN_VALUE);
        WindowModel model = new WindowModel(step);

        try (TestPipeline pipeline = start(random, step, watermarks.length, false)) {
            for (Sent sent : script(random, step, watermarks.length, 30)) {
                model.record(sent.event, Arrays.stream(watermarks).min().orElseThrow());
                watermarks[sent.partition] = sent.watermarkAfter;
                model.advanceTo(Arrays.stream(watermarks).min().orElseThrow());

                pipeline.input("events").partition(sent.partition).send(sent.event);
                expectSame(pipeline, model, step);
                maybeCrash(pipeline, random);
            }
            model.advanceTo(Long.MAX_VALUE);
            pipeline.endOfInput();
            expectSame(pipeline, model, step);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void withinTheBoundInterleavingChangesNothing(int seed) {
        Random random = randomFor(seed);
        RandomWindows step = RandomWindows.draw(random, seed % 3 == 0, true);
        int partitions = 1 + random.nextInt(4);
        // A record exactly at the bound may or may not find the session that ends on it.
        List<Sent> script = script(random, step, partitions, step.sessions() ? step.bound() - 1 : step.bound());

        runInterleaved(random, step, partitions, false, script);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void underReproducibleTimeInterleavingChangesNotEvenTheLateRecords(int seed) {
        Random random = randomFor(seed);
        RandomWindows step = RandomWindows.draw(random, false, false);
        int partitions = 1 + random.nextInt(4);

        runInterleaved(random, step, partitions, true, script(random, step, partitions, 30));
    }

    private static void runInterleaved(
            Random random, RandomWindows step, int partitions, boolean reproducible, List<Sent> script) {
        WindowModel model = new WindowModel(step);
        script.forEach(sent -> model.record(sent.event, reproducible ? sent.watermarkBefore : Long.MIN_VALUE));
        model.advanceTo(Long.MAX_VALUE);

        try (TestPipeline pipeline = start(random, step, partitions, reproducible)) {
            TestInput<Object> events = pipeline.input("events");
            for (int from = 0; from < script.size(); ) {
                List<Sent> batch = script.subList(from, Math.min(script.size(), from + 1 + random.nextInt(12)));
                TestInput<Object> chosen = events.partition(random.nextInt(partitions));
                if (random.nextBoolean()) {
                    chosen.pause();
                } else {
                    chosen.resume();
                }
                pipeline.inOneBatch(() ->
                        batch.forEach(sent -> events.partition(sent.partition).send(sent.event)));
                maybeCrash(pipeline, random);
                from += batch.size();
            }
            pipeline.endOfInput();
            expectSame(pipeline, model, step);
        }
    }

    /** Each partition's time moves at its own pace, and its records lag it by at most {@code disorder}. */
    private static List<Sent> script(Random random, RandomWindows step, int partitions, int disorder) {
        long[] times = random.longs(partitions, -40, 10).toArray();
        long[] watermarks = new long[partitions];
        Arrays.fill(watermarks, Long.MIN_VALUE);
        List<Sent> script = new ArrayList<>();
        for (int value = 0; value < RECORDS; value++) {
            int partition = random.nextInt(partitions);
            times[partition] += (disorder < 0 ? 1 : 0) + random.nextInt(random.nextInt(15) == 0 ? 50 : 4);
            long at = times[partition] - (disorder > 0 && random.nextInt(3) == 0 ? random.nextInt(disorder + 1) : 0);
            long before = watermarks[partition];
            watermarks[partition] = Math.max(before, at - step.bound() - 1);
            script.add(
                    new Sent(partition, new Event("k" + random.nextInt(3), at, value), before, watermarks[partition]));
        }
        return script;
    }

    private static TestPipeline start(Random random, RandomWindows step, int partitions, boolean reproducible) {
        return EngineOptions.DEFAULT
                .withFastPaths(random.nextInt(4) > 0)
                .withLiveBudget(random.nextInt(3) == 0 ? 0 : Long.MAX_VALUE)
                .withBudget(random.nextInt(3) == 0 ? 1 + random.nextInt(5) : 10_000)
                .builder(step.pipeline())
                .partitions(partitions)
                .configure(settings -> settings.reproducible(reproducible))
                .start();
    }

    private static void maybeCrash(TestPipeline pipeline, Random random) {
        if (random.nextInt(12) == 0) {
            pipeline.crashAndRestartWithoutDisk();
        }
    }

    private static void expectSame(TestPipeline pipeline, WindowModel model, RandomWindows step) {
        assertThat(pipeline.output("results", String.class).take())
                .as("%s", step)
                .containsExactlyInAnyOrderElementsOf(model.results);
        assertThat(pipeline.late(Event.class).take()).as("%s", step).containsExactlyInAnyOrderElementsOf(model.late);
        model.results.clear();
        model.late.clear();
    }

    /** Neighbouring seeds would start alike. */
    private static Random randomFor(int seed) {
        return new Random(seed * 0x9E3779B97F4A7C15L);
    }
}
