package dev.tidemark.internal.operator.window;

import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.Trigger;
import dev.tidemark.windows.TriggerContext;
import dev.tidemark.windows.TriggerResult;

/** Turns each firing of another trigger into one that purges. The planner looks inside it for state and merging. */
public record PurgingTrigger<T, S>(Trigger<T, S> inner) implements Trigger<T, S> {
    @Override
    public TriggerResult onElement(T element, long timestamp, TimeWindow window, TriggerContext<S> context) {
        return purging(inner.onElement(element, timestamp, window, context));
    }

    @Override
    public TriggerResult onEventTime(long time, TimeWindow window, TriggerContext<S> context) {
        return purging(inner.onEventTime(time, window, context));
    }

    @Override
    public TriggerResult onProcessingTime(long time, TimeWindow window, TriggerContext<S> context) {
        return purging(inner.onProcessingTime(time, window, context));
    }

    private static TriggerResult purging(TriggerResult result) {
        return result.isFire() ? TriggerResult.FIRE_AND_PURGE : result;
    }
}
