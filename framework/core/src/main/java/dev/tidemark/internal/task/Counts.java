package dev.tidemark.internal.task;

import java.util.Arrays;

/** What a task has done since its last commit. Plain fields, since only its own thread counts. */
@SuppressWarnings("EnumOrdinal") // The array is never stored.
public final class Counts {
    public long recordsIn;
    public long recordsOut;
    public long late;
    public final long[] deadLettered = new long[Reason.values().length];
    public final Disorder disorder = new Disorder();

    public long deadLettered(Reason reason) {
        return deadLettered[reason.ordinal()];
    }

    void addDeadLetter(Reason reason) {
        deadLettered[reason.ordinal()]++;
    }

    void add(Counts other) {
        recordsIn += other.recordsIn;
        recordsOut += other.recordsOut;
        late += other.late;
        Arrays.setAll(deadLettered, reason -> deadLettered[reason] + other.deadLettered[reason]);
        disorder.add(other.disorder);
    }
}
