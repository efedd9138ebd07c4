package dev.tidemark.windows;

import dev.tidemark.functions.OutputTag;

/** The window that is firing. Valid only during the call that it was passed to; keep {@link #window()} instead. */
public interface WindowContext {
    /** The window's bounds. */
    TimeWindow window();

    /** The window's first millisecond. */
    long start();

    /** The millisecond after the window's last. */
    long end();

    /** Whether this result is early, on time or a correction. */
    Firing firing();

    /** The step's watermark; {@link Long#MIN_VALUE} before the first. */
    long currentWatermark();

    /** The wall clock, in epoch milliseconds. */
    long currentProcessingTime();

    /** Sends a value to a side output, with the timestamp of the window's results. */
    <S> void output(OutputTag<S> tag, S value);
}
