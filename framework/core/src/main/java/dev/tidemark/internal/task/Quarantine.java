package dev.tidemark.internal.task;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The records of one partition that made a stateful step throw. Such a step may have half changed its state, so the
 * task is dropped; this object outlives it, and the next task dead-letters the record when it gets there. It also
 * remembers where a codec's service was last found down.
 */
public final class Quarantine {
    private final Map<Position, Verdict> verdicts = new HashMap<>();

    private long outageAt = -1;

    private record Position(long offset, int entry) {}

    record Verdict(String step, Reason reason, RuntimeException failure) {}

    /** Thrown out of a task that has to start over from its last commit. */
    public static final class ReplayException extends RuntimeException {
        private static final long serialVersionUID = 1;

        ReplayException(RuntimeException cause) {
            super("a stateful step failed on a record, which goes to the dead-letter topic", cause);
        }
    }

    void add(long offset, int entry, Verdict verdict) {
        verdicts.put(new Position(offset, entry), verdict);
    }

    @Nullable
    Verdict find(long offset, int entry) {
        return verdicts.isEmpty() ? null : verdicts.get(new Position(offset, entry));
    }

    void noteOutage(long offset) {
        outageAt = Math.max(outageAt, offset);
    }

    /** Whether the task may well be dropped again before it commits past this offset. */
    boolean precedesOutage(long offset) {
        return offset <= outageAt;
    }

    /** Whether reading on from {@code offset} meets a record that has made the task start over. */
    boolean holdsAnyFrom(long offset) {
        return precedesOutage(offset) || verdicts.keySet().stream().anyMatch(position -> position.offset() >= offset);
    }

    void forgetBefore(long offset) {
        verdicts.keySet().removeIf(position -> position.offset() < offset);
    }
}
