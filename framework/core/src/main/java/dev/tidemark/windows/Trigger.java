package dev.tidemark.windows;

import dev.tidemark.codecs.Codec;
import java.util.Optional;

/**
 * Decides when a window fires. It replaces the default, so nothing fires at the window's end unless it says so.
 *
 * <p>A window is discarded, with its trigger's state and timers, by a timer at its last millisecond plus the allowed
 * lateness. The trigger is called for that timer too, just before, so it should check the time that it is given.
 *
 * @param <T> the records
 * @param <S> what it stores per key and window, or {@link Void}; the codec comes from the declared type
 * @see Triggers
 * @see MergingTrigger
 */
public interface Trigger<T, S> {
    /** Called after a record was added to the window. */
    TriggerResult onElement(T element, long timestamp, TimeWindow window, TriggerContext<S> context);

    /** Called when the watermark reaches one of the window's event-time timers. */
    default TriggerResult onEventTime(long time, TimeWindow window, TriggerContext<S> context) {
        return TriggerResult.CONTINUE;
    }

    /** Called when the clock reaches one of the window's processing-time timers. */
    default TriggerResult onProcessingTime(long time, TimeWindow window, TriggerContext<S> context) {
        return TriggerResult.CONTINUE;
    }

    /** Override this where the state's type cannot be inferred or stored as it is. */
    default Optional<Codec<S>> stateCodec() {
        return Optional.empty();
    }
}
