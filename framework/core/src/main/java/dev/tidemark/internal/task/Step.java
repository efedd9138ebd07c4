package dev.tidemark.internal.task;

import java.util.List;

/** A link in a task's chain. Values pass as objects and times as primitives. */
interface Step {
    void record(Object value, long timestamp);

    /** Time has reached {@code watermark}. After a restart it may be lower than one seen before, and is then ignored. */
    void watermark(long watermark);

    static Step all(List<Step> steps) {
        return steps.size() == 1 ? steps.get(0) : new FanOut(steps);
    }

    /** Feeds any number of steps, in order. */
    final class FanOut implements Step {
        private final Step[] steps;

        private FanOut(List<Step> steps) {
            this.steps = steps.toArray(Step[]::new);
        }

        @Override
        public void record(Object value, long timestamp) {
            for (Step step : steps) {
                step.record(value, timestamp);
            }
        }

        @Override
        public void watermark(long watermark) {
            for (Step step : steps) {
                step.watermark(watermark);
            }
        }
    }
}
