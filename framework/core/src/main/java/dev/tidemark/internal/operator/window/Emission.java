package dev.tidemark.internal.operator.window;

import dev.tidemark.TidemarkException;
import dev.tidemark.functions.Collector;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.windows.Firing;
import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.WindowContext;
import org.jspecify.annotations.Nullable;

/** One firing of one key's window: what the user's function sees, and where its results go. */
public final class Emission implements WindowContext, Collector<Object> {
    private final OperatorContext context;
    private final Object key;
    private final long start;
    private final long last;
    private final Firing firing;

    Emission(OperatorContext context, Object key, long start, long last, Firing firing) {
        this.context = context;
        this.key = key;
        this.start = start;
        this.last = last;
        this.firing = firing;
    }

    public Object key() {
        return key;
    }

    @Override
    public TimeWindow window() {
        return new TimeWindow(start, end());
    }

    @Override
    public long start() {
        return start;
    }

    @Override
    public long end() {
        return Watermarks.plus(last, 1);
    }

    @Override
    public Firing firing() {
        return firing;
    }

    @Override
    public long currentWatermark() {
        return context.watermark();
    }

    @Override
    public long currentProcessingTime() {
        return context.now();
    }

    @Override
    public <S> void output(OutputTag<S> tag, S value) {
        context.emit(tag, key, present(value), last);
    }

    @Override
    public void collect(Object value) {
        context.emit(key, present(value), last);
    }

    static <V> V present(@Nullable V value) {
        if (value == null) {
            throw new TidemarkException(
                    "A window's function gave null.", "Return a value; to emit nothing, use a ProcessWindowFunction.");
        }
        return value;
    }
}
