package dev.tidemark.internal.testing;

import dev.tidemark.internal.task.InputRecord;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Writes that become visible together or not at all. */
final class Transaction {
    enum State {
        OPEN,
        COMMITTED,
        ABORTED
    }

    private final Set<LogPartition> touched = new LinkedHashSet<>();
    private final List<Runnable> onCommit = new ArrayList<>();
    private State state = State.OPEN;

    State state() {
        return state;
    }

    void append(LogPartition partition, InputRecord record) {
        partition.append(record, this);
        touched.add(partition);
    }

    void onCommit(Runnable effect) {
        onCommit.add(effect);
    }

    void end(State outcome) {
        state = outcome;
        touched.forEach(partition -> partition.append(null, null));
        if (outcome == State.COMMITTED) {
            onCommit.forEach(Runnable::run);
        }
        touched.clear();
        onCommit.clear();
    }
}
