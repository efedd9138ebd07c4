package dev.tidemark.windows;

import dev.tidemark.TidemarkException;

/**
 * The span from {@code start} up to but not including {@code end}, in epoch milliseconds. A window that would reach
 * past either end of {@code long} is cut there, and one that ends at {@link Long#MAX_VALUE} includes that time.
 */
public record TimeWindow(long start, long end) {
    /** All of time: the window of {@link Windows#global()} and of count windows. */
    public static final TimeWindow GLOBAL = new TimeWindow(Long.MIN_VALUE, Long.MAX_VALUE);

    /** Refuses an empty span. */
    public TimeWindow {
        if (end <= start) {
            throw new TidemarkException(
                    "A window from %d to %d is empty.".formatted(start, end), "Let it end after its start.");
        }
    }

    /** The window's last millisecond: the watermark that completes it, and the timestamp of its results. */
    public long maxTimestamp() {
        return end == Long.MAX_VALUE ? end : end - 1;
    }
}
