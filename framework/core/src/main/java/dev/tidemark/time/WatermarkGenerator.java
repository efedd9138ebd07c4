package dev.tidemark.time;

/**
 * Makes the watermarks of one partition, on one thread. Its fields are not stored: after a restart a new generator
 * starts afresh, and the partition keeps its last watermark until the generator passes it.
 */
@FunctionalInterface
public interface WatermarkGenerator<T> {
    /** Sees each value. A watermark emitted here takes effect after the value has been processed. */
    void onEvent(T value, long timestamp, WatermarkOutput output);

    /** Called every {@code tidemark.time.watermark-interval}. */
    default void onPeriodicEmit(WatermarkOutput output) {}
}
