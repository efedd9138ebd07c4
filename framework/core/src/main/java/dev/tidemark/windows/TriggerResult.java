package dev.tidemark.windows;

/** What a {@link Trigger} wants done. A window without contents emits nothing when it fires. */
public enum TriggerResult {
    /** Nothing. */
    CONTINUE,
    /** Emit the window's result and keep its contents. */
    FIRE,
    /** Drop the contents. The window's bounds, timers and trigger state stay. */
    PURGE,
    /** Emit, then drop the contents. */
    FIRE_AND_PURGE;

    /** Whether the window emits. */
    public boolean isFire() {
        return this == FIRE || this == FIRE_AND_PURGE;
    }

    /** Whether the contents are dropped. */
    public boolean isPurge() {
        return this == PURGE || this == FIRE_AND_PURGE;
    }
}
