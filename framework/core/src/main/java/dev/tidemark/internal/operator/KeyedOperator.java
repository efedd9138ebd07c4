package dev.tidemark.internal.operator;

import java.util.OptionalLong;

/**
 * A stateful step within one task. All that must outlive a commit lives in the context's tables: the object is dropped
 * and built again after any failure, and a commit may fall between any two calls.
 */
public interface KeyedOperator<K> {
    /** Handles a record of the given input, counted from 0. Never called while a firing is due. */
    void onRecord(int input, K key, Object value, long timestamp);

    /** Handles what this step's {@link Combining} made of several records of one pane. It is never late. */
    default void onPartial(K key, long paneLast, Object partial) {
        throw new IllegalStateException("This operator does not combine");
    }

    /**
     * Does the earliest firing that is due at {@code watermark}, one key's worth. After each rise of the watermark, and
     * only then, it is called until it returns false. That can be once per record, so a no must be cheap.
     */
    boolean fireByWatermark(long watermark);

    /** The same for processing time: one firing whose time is at most {@code now}. Asked a few times a second. */
    default boolean fireByClock(long now) {
        return false;
    }

    /** As a bounded run ends, closes one window that the watermark does not close; false when none is left. */
    default boolean fireAtEndOfRun() {
        return false;
    }

    /** The watermark that the earliest window or timer waits for; empty if nothing waits. */
    OptionalLong nextEventTime();

    /** How many windows are open, for metrics. */
    default long openWindows() {
        return 0;
    }
}
