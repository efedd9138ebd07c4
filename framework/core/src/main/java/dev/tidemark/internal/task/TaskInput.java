package dev.tidemark.internal.task;

import java.util.OptionalLong;

/** The front of a task: it turns the records of a source or of a shuffle into values and watermarks. */
interface TaskInput extends Checkpoint.Part {
    /** Returns false if the record is not finished, and must be offered again before any other. */
    boolean process(RecordView record);

    /** Whether it takes records now. */
    boolean ready();

    /** Learns of the other tasks; {@code drainedTo} is the offset reached if no record is queued, else -1. */
    void observe(ClusterView view, long drainedTo);

    /** The end of a lease that the task has gained since this was last called, if it is still idle. */
    OptionalLong takeNewLease();

    /** Moves time to its end. */
    void end();

    boolean ended();

    Activity.Input awaited();

    Progress progress(String owner, String url, Activity activity);

    @Override
    default String sectionName() {
        return "input";
    }
}
