package dev.tidemark.internal.operator;

import dev.tidemark.time.WatermarkGenerator;
import dev.tidemark.time.WatermarkStrategy;

/** The built-in strategy. It needs no memory, since a watermark below an earlier one is ignored. */
public record BoundedDisorder<T>(long bound) implements WatermarkStrategy<T> {
    @Override
    public WatermarkGenerator<T> createGenerator() {
        return (value, timestamp, output) ->
                output.emitWatermark(Watermarks.minus(Watermarks.minus(timestamp, bound), 1));
    }
}
