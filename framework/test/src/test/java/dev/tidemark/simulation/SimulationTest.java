package dev.tidemark.simulation;

import dev.tidemark.internal.codec.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Random pipelines under random faults, against brute force. {@code -Dsimulation.seed=N} runs one seed. */
class SimulationTest {
    @Test
    void faultsChangeNoResult() {
        Long chosen = Long.getLong("simulation.seed");
        simulate(chosen == null ? LongStream.range(0, 600) : LongStream.of(chosen));
    }

    @Test
    @Tag("soak")
    void faultsChangeNoResultInTenThousandRuns() {
        simulate(LongStream.range(1_000, 11_000));
    }

    private static void simulate(LongStream seeds) {
        List<AssertionError> failures = new ArrayList<>();
        seeds.forEach(seed -> {
            Simulation simulation = new Simulation(seed);
            try {
                simulation.run();
            } catch (RuntimeException | AssertionError e) {
                failures.add(new AssertionError("-Dsimulation.seed=%d (%s): %s".formatted(seed, simulation, e), e));
            }
        });
        if (!failures.isEmpty()) {
            failures.stream()
                    .limit(20)
                    .forEach(failure -> System.err.println(Text.printable(failure.getMessage(), 400)));
            throw new AssertionError(
                    failures.size() + " seeds failed. The first: "
                            + failures.get(0).getMessage(),
                    failures.get(0));
        }
    }
}
