package dev.tidemark.windows;

import dev.tidemark.internal.operator.window.FixedClock;
import java.util.Collection;

/**
 * Says which windows a record belongs to. The windows follow the application's time characteristic unless
 * {@link #inEventTime} or {@link #inProcessingTime} fixes their clock.
 *
 * @see Windows
 */
@FunctionalInterface
public interface WindowAssigner<T> {
    /**
     * Returns the record's windows, each once; there may be none.
     *
     * @param timestamp the record's event time, or the clock for windows in processing time
     */
    Collection<TimeWindow> assignWindows(T element, long timestamp);

    /** These windows in event time. An application that runs in processing time refuses them at start-up. */
    default WindowAssigner<T> inEventTime() {
        return FixedClock.of(this, true);
    }

    /** These windows by the wall clock, whatever the application's time characteristic. */
    default WindowAssigner<T> inProcessingTime() {
        return FixedClock.of(this, false);
    }
}
