package dev.tidemark.internal.task;

/** How soon a task wants to commit, least first. */
public enum Urgency {
    /** Nothing has changed. */
    NONE,
    /** At the usual interval. */
    ROUTINE,
    /** A result, or a watermark that closes a window, is waiting. */
    SOON,
    /** Before any more work. */
    NOW;

    public Urgency max(Urgency other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
