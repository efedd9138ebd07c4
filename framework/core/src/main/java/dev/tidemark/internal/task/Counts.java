package dev.tidemark.internal.task;



/** What a task has done since its last commit. Plain fields, since only its own thread counts. */
public final class Counts {
    public long recordsIn;
    public long recordsOut;
    public long late;
    public final long[] deadLettered = new long[Reason.values().length];
}
