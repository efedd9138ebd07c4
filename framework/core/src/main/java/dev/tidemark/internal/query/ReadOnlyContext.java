package dev.tidemark.internal.query;

import dev.tidemark.functions.OutputTag;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.store.StepState;
import org.jspecify.annotations.Nullable;

/** Lets an operator be built over stored state, to be read and never run. */
record ReadOnlyContext(StepState state) implements OperatorContext {
    @Override
    public long watermark() {
        throw notRunning();
    }

    @Override
    public long recordWatermark() {
        throw notRunning();
    }

    @Override
    public long now() {
        throw notRunning();
    }

    @Override
    public void emit(Object key, Object value, long timestamp) {
        throw notRunning();
    }

    @Override
    public void emit(OutputTag<?> tag, Object key, Object value, long timestamp) {
        throw notRunning();
    }

    @Override
    public void late(@Nullable OutputTag<?> tag, Object key, Object value, long timestamp) {
        throw notRunning();
    }

    private static IllegalStateException notRunning() {
        return new IllegalStateException("A query only reads");
    }
}
