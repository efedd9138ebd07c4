package dev.tidemark.internal.status;

import java.util.Locale;

/** What a task is doing, or what time waits for. Where several apply, the later one is reported. */
public enum Cause {
    ENDED,
    /** A source partition that is proven empty, and that time goes on without. */
    IDLE,
    /** A source partition that is further ahead than max-drift allows. */
    PAUSED,
    FLOWING,
    /** All partitions are idle, and time follows the wall clock. */
    ADVANCING,
    /** All partitions are idle, and time holds. */
    QUIET,
    /** A source partition that is read to its end, but not yet idle. */
    SILENT,
    BACKLOG,
    /** Its worker is alive, but does not get past the next record. */
    BLOCKED,
    RESTORING,
    UNASSIGNED,
    /** Its worker should have committed, and has not. */
    UNRESPONSIVE,
    STARTING,
    KAFKA_UNREACHABLE,
    STOPPED;

    /** As it stands in the endpoint and in metric tags. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether a task in this state does no work. */
    boolean isFault() {
        return compareTo(BLOCKED) >= 0;
    }
}
