package dev.tidemark.internal.operator.window;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.windows.WindowAssigner;
import java.time.Duration;

/** Tumbling and sliding windows. It works with remainders, so no intermediate value can overflow. */
public final class RegularGrid implements Grid {
    private static final long MAX_WINDOWS_PER_RECORD = 1_000_000;

    private final long size;
    private final long slide;
    private final long offset;

    /** Every window's last millisecond, modulo the slide. */
    private final long lastPhase;

    private final long finalStart;

    private RegularGrid(long size, long slide, long offset) {
        this.size = size;
        this.slide = slide;
        this.offset = Math.floorMod(offset, slide);
        this.lastPhase = Math.floorMod(this.offset - slide + (size - 1) % slide, slide);
        long nearEnd = Watermarks.END - 1;
        this.finalStart = Watermarks.plus(nearEnd - (size - 1), distance(nearEnd, lastPhase));
    }

    public static WindowAssigner<Object> of(Duration size, Duration slide, Duration offset) {
        long sizeMillis = Spans.positiveMillis(size, "The window size");
        long slideMillis = Spans.positiveMillis(slide, "The window slide");
        if ((sizeMillis - 1) / slideMillis >= MAX_WINDOWS_PER_RECORD) {
            throw new TidemarkException(
                    "Windows of %s that slide by %s put each record in more than %d windows."
                            .formatted(Spans.format(sizeMillis), Spans.format(slideMillis), MAX_WINDOWS_PER_RECORD),
                    "Use a longer slide.");
        }
        return new RegularGrid(sizeMillis, slideMillis, Spans.millis(offset, "The window offset"));
    }

    @Override
    public long lastFrom(long time) {
        long last = Watermarks.plus(time, distance(time, lastPhase));
        return last == Watermarks.END - 1 ? Watermarks.END : last;
    }

    @Override
    public long startOf(long last) {
        return last == Watermarks.END ? finalStart : Watermarks.minus(last, size - 1);
    }

    @Override
    public long paneLast(long time) {
        long last = lastFrom(time);
        if (size == slide || time >= finalStart) {
            return last;
        }
        return Math.min(last, Watermarks.plus(time, distance(time, offset == 0 ? slide - 1 : offset - 1)));
    }

    @Override
    public boolean overlaps() {
        return size > slide;
    }

    @Override
    public boolean hasGaps() {
        return size < slide;
    }

    @Override
    public String describe() {
        String windows = size == slide
                ? "tumbling windows of " + Spans.format(size)
                : "windows of " + Spans.format(size) + " sliding by " + Spans.format(slide);
        return offset == 0 ? windows : windows + " offset by " + Spans.format(offset);
    }

    /** How far it is from {@code time} to the next time, itself included, that leaves {@code phase} modulo the slide. */
    private long distance(long time, long phase) {
        long difference = phase - Math.floorMod(time, slide);
        return difference < 0 ? difference + slide : difference;
    }
}
