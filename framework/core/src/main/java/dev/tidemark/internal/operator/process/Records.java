package dev.tidemark.internal.operator.process;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.time.TimeCharacteristic;
import org.jspecify.annotations.Nullable;

/** Refuses what a step cannot take in or send on. */
public final class Records {
    private Records() {}

    public static <T> T requireOutput(String step, @Nullable T value) {
        if (value == null) {
            throw new TidemarkException(
                    "The function of step '%s' gave null as a result.".formatted(step),
                    "Return a value, or use a function with a Collector and emit nothing.");
        }
        return value;
    }

    /** Without watermarks, what waits for one would pile up for ever. */
    public static void requireWatermarks(StepDeclaration<?> step, String what) {
        if (step.characteristic() == TimeCharacteristic.PROCESSING) {
            throw new TidemarkException(
                    "Step '%s' uses %s, which needs watermarks, but processing time has none."
                            .formatted(step.name(), what),
                    "Set tidemark.time.characteristic to event or ingestion.");
        }
    }

    public static void requireTimestamp(String step, long timestamp) {
        if (timestamp == Watermarks.NO_TIMESTAMP) {
            throw new TidemarkException(
                    "Step '%s' works in event time, but a record has no timestamp.".formatted(step),
                    "Results of processing-time timers have none: assign one with timestamps(...) before this step.");
        }
    }
}
