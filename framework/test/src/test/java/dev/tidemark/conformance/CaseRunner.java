package dev.tidemark.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.internal.testing.EngineOptions;
import dev.tidemark.test.TestInput;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.time.TimeSettings;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** Plays a case's steps, and checks the outputs, late records and watermark after each. */
public final class CaseRunner {
    private final Case script;
    private final TestPipeline pipeline;
    private Object watermark = "start";

    private CaseRunner(Case script, TestPipeline pipeline) {
        this.script = script;
        this.pipeline = pipeline;
    }

    /** Throws {@link AssertionError} at the first step that differs from the case. */
    public static void run(Case script, String mode, EngineOptions options, Consumer<TestPipeline> afterEachStep) {
        try (TestPipeline pipeline = options.builder(new CasePipeline(script))
                .partitions(script.json().required("partitions").asInt())
                .configure(settings -> settings.time(TimeSettings.defaults().withIdleTimeout(Duration.ZERO)))
                .start()) {
            CaseRunner runner = new CaseRunner(script, pipeline);
            int number = 0;
            for (JsonNode step : script.json().required("steps")) {
                String place = "%s (%s), step %d %s".formatted(script.name(), mode, ++number, step);
                try {
                    runner.play(step);
                    runner.check(step, place);
                    afterEachStep.accept(pipeline);
                    runner.check(Case.JSON.createObjectNode(), "after " + place);
                } catch (RuntimeException e) {
                    throw new AssertionError(place + ": " + e, e);
                }
            }
        }
    }

    private void play(JsonNode step) {
        switch (step.required("do").asString()) {
            case "record" ->
                partitionOf(step)
                        .send(new Event(
                                script.twoInputs() ? inputOf(step) : null,
                                step.required("key").asString(),
                                step.required("ts").asLong(),
                                step.required("value").asLong(),
                                step.hasNonNull("mark") ? step.get("mark").asLong() : null));
            case "idle" -> partitionOf(step).idle();
            case "clock" -> pipeline.advanceClockTo(step.required("to").asLong());
            case "end" -> pipeline.endOfInput();
            default -> throw Case.unknown("step", step);
        }
    }

    private static String inputOf(JsonNode step) {
        return step.path("input").asString("a");
    }

    private TestInput<Object> partitionOf(JsonNode step) {
        return pipeline.input(inputOf(step)).partition(step.path("partition").asInt(0));
    }

    private void check(JsonNode step, String place) {
        assertThat(take(CasePipeline.OUT))
                .as("out of %s", place)
                .containsExactlyInAnyOrderElementsOf(step.path("out").values());
        assertThat(take(CasePipeline.LATE))
                .as("late of %s", place)
                .containsExactlyInAnyOrderElementsOf(step.path("late").values());
        if (step.has("wm")) {
            watermark = step.get("wm").isString()
                    ? step.get("wm").asString()
                    : step.get("wm").asLong();
        }
        assertThat(Case.time(pipeline.watermark(CasePipeline.OPERATOR)))
                .as("wm of %s", place)
                .isEqualTo(watermark);
        assertThat(pipeline.deadLetters().takeRecords())
                .as("dead letters of %s", place)
                .isEmpty();
    }

    private List<JsonNode> take(String topic) {
        return pipeline.output(topic, String.class).take().stream()
                .map(Case.JSON::readTree)
                .toList();
    }
}
