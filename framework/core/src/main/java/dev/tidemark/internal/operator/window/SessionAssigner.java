package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.Checks;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.windows.MergingWindowAssigner;
import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.WindowAssigner;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Opens a window from each record to the end of its gap. */
public final class SessionAssigner<T> implements MergingWindowAssigner<T> {
    private final ToLongFunction<T> gap;

    private SessionAssigner(ToLongFunction<T> gap) {
        this.gap = gap;
    }

    public static WindowAssigner<Object> fixed(Duration gap) {
        long millis = Spans.positiveMillis(gap, "The session gap");
        return new SessionAssigner<>(element -> millis);
    }

    public static <T> WindowAssigner<T> dynamic(Function<T, Duration> gap) {
        return new SessionAssigner<T>(element ->
                Checks.positive(gap.apply(element), "A record's session gap").toMillis());
    }

    @Override
    public TimeWindow assignWindow(T element, long timestamp) {
        return new TimeWindow(
                Math.min(timestamp, Watermarks.END - 1), Watermarks.plus(timestamp, gap.applyAsLong(element)));
    }
}
