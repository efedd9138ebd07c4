package dev.tidemark.windows;

import java.util.List;

/**
 * Removes records from a window for good, each time it fires. Its methods get the records in order of arrival, and may
 * only remove from the list. A window with an evictor stores every record, whatever its function.
 *
 * @see Evictors
 */
public interface Evictor<T> {
    /** Called before the window's function. */
    default void evictBefore(List<TimestampedValue<T>> elements, TimeWindow window) {}

    /** Called after the window's function. */
    default void evictAfter(List<TimestampedValue<T>> elements, TimeWindow window) {}
}
