package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.WindowAssigner;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Windows that are the same for every key, so that a window is known by its last millisecond. The first window to
 * reach the end of {@code long} is the final one, and its last millisecond is {@link Watermarks#END}.
 */
interface Grid extends WindowAssigner<Object>, Described {
    /** The last millisecond of the earliest window that is not over before {@code time}. It may start after it. */
    long lastFrom(long time);

    /** The start of the window with this last millisecond. */
    long startOf(long last);

    /** The last millisecond before the next start or end of a window after {@code time}. */
    default long paneLast(long time) {
        return lastFrom(time);
    }

    /** Whether some time is in several windows. */
    default boolean overlaps() {
        return false;
    }

    /** Whether some time is in no window. */
    default boolean hasGaps() {
        return false;
    }

    @Override
    default Collection<TimeWindow> assignWindows(Object element, long timestamp) {
        List<TimeWindow> windows = new ArrayList<>();
        for (long last = lastFrom(timestamp); holds(last, timestamp); last = lastFrom(last + 1)) {
            windows.add(new TimeWindow(startOf(last), Watermarks.plus(last, 1)));
            if (last == Watermarks.END) {
                break;
            }
        }
        return windows;
    }

    /** Whether a window that is not over before {@code time} has started by then. */
    default boolean holds(long last, long time) {
        long start = startOf(last);
        return start <= time && start != Watermarks.END;
    }
}
