package dev.tidemark.samples.lab;

import dev.tidemark.time.WatermarkGenerator;
import dev.tidemark.time.WatermarkOutput;
import java.util.function.Consumer;

/** A periodic generator that stays 10 s behind the largest timestamp, and says where each line leaves it. */
final class TenSecondsBehind implements WatermarkGenerator<Reading> {
    private static final long LAG_MILLIS = 10_000;

    private final Consumer<String> commentary;
    private long watermark = Long.MIN_VALUE;

    TenSecondsBehind(Consumer<String> commentary) {
        this.commentary = commentary;
    }

    @Override
    public void onEvent(Reading reading, long timestamp, WatermarkOutput output) {
        String verb = timestamp - LAG_MILLIS > watermark ? "moves to" : "stays at";
        watermark = Math.max(watermark, timestamp - LAG_MILLIS);
        commentary.accept(
                "# %s: the watermark %s %d (%s)".formatted(reading, verb, watermark, Reading.format(watermark)));
    }

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
        output.emitWatermark(watermark);
    }
}
