package dev.tidemark.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OutcomeTest {
    @Test
    void theRateIsTheSlopeBetweenMediansOfTheLatestCommand() {
        Outcome outcome = outcome(
                run("first", false, 1_100, 99),
                run("second", true, 100, 4),
                run("second", false, 1_100, 6),
                run("second", false, 1_100, 9),
                run("second", false, 1_100, 50));

        assertThat(outcome.recordsPerSecond()).isEqualTo(200);
    }

    @Test
    void aWrongAnswerHasNoSpeed() {
        Outcome outcome = outcome(
                run("only", true, 100, 4),
                run("only", false, 1_100, 9),
                new Sample("only", "spend", Engine.FLINK, false, 1_100, "wrong answer", Map.of()),
                run("only", false, 1_100, 9));

        assertThat(outcome.recordsPerSecond()).isNaN();
        assertThat(outcome.failure()).contains("wrong answer");
    }

    @Test
    void aSlopeWithinTheNoiseOfStartUpIsNoRate() {
        assertThat(outcome(run("only", true, 100, 4), run("only", false, 1_100, 4.2))
                        .recordsPerSecond())
                .isNaN();
    }

    private static Outcome outcome(Sample... samples) {
        return Outcome.of(List.of(samples), "spend", Engine.FLINK);
    }

    private static Sample run(String invocation, boolean small, int records, double seconds) {
        return new Sample(invocation, "spend", Engine.FLINK, small, records, null, Map.of(Metric.SECONDS, seconds));
    }
}
