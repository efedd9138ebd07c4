package dev.tidemark.state;

/**
 * The clocks, and the current key's timers. Times are epoch milliseconds. A key has at most one timer per domain and
 * time, however often it is registered. Timers commit with the state, and fire earliest first, exactly once.
 */
public interface TimerService {
    /** The step's watermark, {@code Long.MIN_VALUE} before the first; in an event-time timer, the one that fired it. */
    long currentWatermark();

    /** The processing clock. It never goes back. */
    long currentProcessingTime();

    /**
     * Fires when the watermark reaches {@code time}. A time that it has reached already waits for its next rise, unless
     * an event-time timer registers it. A timer that always registers another keeps a bounded run from ending.
     */
    void registerEventTimeTimer(long time);

    /** Fires soon after the processing clock reaches {@code time}. The end of a bounded run does not fire it. */
    void registerProcessingTimeTimer(long time);

    /** Cancels the timer, if there is one. */
    void deleteEventTimeTimer(long time);

    /** Cancels the timer, if there is one. */
    void deleteProcessingTimeTimer(long time);
}
