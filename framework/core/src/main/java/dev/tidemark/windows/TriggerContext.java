package dev.tidemark.windows;

import org.jspecify.annotations.Nullable;

/**
 * The time, timers and state of one key and window. Valid only during the call that it was passed to. Setting a timer
 * twice makes one timer.
 */
public interface TriggerContext<S> {
    /** The step's watermark; {@link Long#MIN_VALUE} before the first. */
    long currentWatermark();

    /** The wall clock, in epoch milliseconds. */
    long currentProcessingTime();

    /** Whether the window is measured in event time, and not by the wall clock. */
    boolean isEventTime();

    /** Sets a timer. One at or behind the watermark fires when the watermark next rises. */
    void registerEventTimeTimer(long time);

    /** Sets a timer on the wall clock. */
    void registerProcessingTimeTimer(long time);

    /** Cancels the timer, if there is one. */
    void deleteEventTimeTimer(long time);

    /** Cancels the timer, if there is one. */
    void deleteProcessingTimeTimer(long time);

    /** What was last given to {@link #update} for this window, or null. */
    @Nullable
    S state();

    /** Stores the state, or clears it if null. State that was changed in place must be stored again. */
    void update(@Nullable S state);
}
