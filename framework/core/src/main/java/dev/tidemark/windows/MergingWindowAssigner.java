package dev.tidemark.windows;

import java.util.Collection;
import java.util.List;

/** An assigner of sessions: the windows of a key that overlap or touch become one. */
public interface MergingWindowAssigner<T> extends WindowAssigner<T> {
    /** Returns the one window that the record opens, before any merging. */
    TimeWindow assignWindow(T element, long timestamp);

    @Override
    default Collection<TimeWindow> assignWindows(T element, long timestamp) {
        return List.of(assignWindow(element, timestamp));
    }
}
