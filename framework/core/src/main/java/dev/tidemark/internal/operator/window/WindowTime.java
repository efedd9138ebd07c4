package dev.tidemark.internal.operator.window;

import dev.tidemark.TidemarkException;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.windows.Firing;
import org.jspecify.annotations.Nullable;

/** The clock of one window step within a task, and its rules for what is complete, closed and late. */
final class WindowTime {
    /** What windows are measured by. */
    enum Clock {
        EVENT,
        PROCESSING,
        /** Global windows never end. */
        NONE
    }

    /**
     * The part that all tasks share.
     *
     * @param lateness zero unless the clock is event time
     * @param aligned whether a record's own partition may judge it
     */
    record Rules(
            String step,
            Clock clock,
            long lateness,
            boolean aligned,
            @Nullable OutputTag<?> lateTag) {}

    final OperatorContext context;
    final Clock clock;
    private final Rules rules;
    private final long lateness;

    WindowTime(Rules rules, OperatorContext context) {
        this.context = context;
        this.rules = rules;
        this.clock = rules.clock();
        this.lateness = rules.lateness();
    }

    /** The time that places a record in windows. */
    long of(long timestamp) {
        if (clock == Clock.PROCESSING) {
            return context.now();
        }
        if (timestamp == Watermarks.NO_TIMESTAMP && clock == Clock.EVENT) {
            throw new TidemarkException(
                    "Step '%s' has event-time windows, but got a record without a timestamp.".formatted(rules.step()),
                    "Assign one with .timestamps(...) before the window, or use windows .inProcessingTime().");
        }
        return timestamp;
    }

    /** Whether the watermark has passed the window, so that a record in it is a correction. */
    boolean isComplete(long last) {
        return clock == Clock.EVENT && last <= context.watermark();
    }

    /** The time of the timer that discards the window. */
    long discardAt(long last) {
        return Watermarks.plus(last, lateness);
    }

    /** Whether a window that has fired at its end is still kept for corrections. */
    boolean outlives(long last) {
        return clock == Clock.EVENT && discardAt(last) > context.watermark();
    }

    /** Whether the window takes the current record no more. */
    boolean isClosed(long last) {
        return clock == Clock.EVENT
                && discardAt(last) <= (rules.aligned() ? context.recordWatermark() : context.watermark());
    }

    /** Handles a record that no window took. One between windows is late only if a window ending with it would be. */
    void skipped(Object key, Object value, long timestamp) {
        if (isClosed(timestamp)) {
            context.late(rules.lateTag(), key, value, timestamp);
        }
    }

    Emission emission(Object key, long start, long last, Firing firing) {
        return new Emission(context, key, start, last, firing);
    }
}
