package dev.tidemark.internal.operator.window;

import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.WindowAssigner;
import java.util.Collection;

/** An assigner whose clock does not follow the application's time characteristic. */
public record FixedClock<T>(WindowAssigner<T> windows, boolean eventTime) implements WindowAssigner<T> {
    public static <T> WindowAssigner<T> of(WindowAssigner<T> assigner, boolean eventTime) {
        return new FixedClock<>(assigner instanceof FixedClock<T> fixed ? fixed.windows : assigner, eventTime);
    }

    @Override
    public Collection<TimeWindow> assignWindows(T element, long timestamp) {
        return windows.assignWindows(element, timestamp);
    }
}
