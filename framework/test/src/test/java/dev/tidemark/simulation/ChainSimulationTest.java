package dev.tidemark.simulation;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Watermarks between two applications under random faults. {@code -Dsimulation.seed=N} runs one seed. */
class ChainSimulationTest {
    @Test
    void theSecondApplicationSeesNothingLate() {
        Long chosen = Long.getLong("simulation.seed");
        (chosen == null ? LongStream.range(0, 100) : LongStream.of(chosen)).forEach(ChainSimulationTest::simulate);
    }

    @Test
    @Tag("soak")
    void theSecondApplicationSeesNothingLateInThousandsOfRuns() {
        LongStream.range(1_000, 4_000).forEach(ChainSimulationTest::simulate);
    }

    private static void simulate(long seed) {
        ChainSimulation simulation = new ChainSimulation(seed);
        try {
            simulation.run();
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError("-Dsimulation.seed=%d (%s): %s".formatted(seed, simulation, e), e);
        }
    }
}
