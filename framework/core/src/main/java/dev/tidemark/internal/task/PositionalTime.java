package dev.tidemark.internal.task;

/** A step whose watermark depends on how far its source partition has been read. */
interface PositionalTime {
    /** Called after each slice of work that leaves no firing over; all records before {@code position} are done. */
    void reached(long position);

    default void observe(ClusterView view) {}
}
