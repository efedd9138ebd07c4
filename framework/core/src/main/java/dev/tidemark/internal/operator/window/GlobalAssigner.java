package dev.tidemark.internal.operator.window;

import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.WindowAssigner;
import java.util.Collection;
import java.util.List;

/** Puts every record in the one endless window. */
public enum GlobalAssigner implements WindowAssigner<Object> {
    INSTANCE;

    private static final List<TimeWindow> WINDOWS = List.of(TimeWindow.GLOBAL);

    @Override
    public Collection<TimeWindow> assignWindows(Object element, long timestamp) {
        return WINDOWS;
    }
}
