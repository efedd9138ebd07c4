package dev.tidemark.windows;

/**
 * A trigger that can serve sessions. When a session grows or several become one, their states are merged, their timers
 * are cancelled, and {@link #onMerge} is called; then the record that caused it goes to {@link #onElement}.
 */
public interface MergingTrigger<T, S> extends Trigger<T, S> {
    /** Returns the state of two sessions together. It is called only if both have one, and may change either. */
    S merge(S earlier, S later);

    /** Sets the timers that the merged window needs and {@link #onElement} would not set. */
    default void onMerge(TimeWindow window, TriggerContext<S> context) {}
}
