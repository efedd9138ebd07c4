package dev.tidemark.internal.operator;

import dev.tidemark.functions.OutputTag;
import dev.tidemark.internal.store.StepState;
import org.jspecify.annotations.Nullable;

/** All that an operator sees of the task around it. */
public interface OperatorContext {
    StepState state();

    /** The operator's watermark; while firing, the new one. */
    long watermark();

    /**
     * The watermark that judges the current record in aligned windows: {@link #watermark()}, or under reproducible time
     * that of the record's own partition where it is higher.
     */
    long recordWatermark();

    /** The processing clock. It never goes back. */
    long now();

    /** Sends a result on. {@link Watermarks#NO_TIMESTAMP} marks one without event time. */
    void emit(Object key, Object value, long timestamp);

    /** Sends a value to a side output; it is dropped if nobody reads that. */
    void emit(OutputTag<?> tag, Object key, Object value, long timestamp);

    /** Counts a late record and hands it to the side output if somebody reads that, else to the late topic. */
    void late(@Nullable OutputTag<?> tag, Object key, Object value, long timestamp);
}
