package dev.tidemark.internal.kafka;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.task.Urgency;
import java.util.List;
import java.util.function.LongPredicate;

/** Decides when a worker commits: seldom under backlog, where commits only cost, and soon when a result waits. */
final class CommitSchedule {
    private static final int BACKLOG_FACTOR = 10;
    private static final int SOON_DIVISOR = 10;
    private static final long MAX_UNCOMMITTED_BYTES = 64 << 20;
    private static final long SETTLED_BYTES = 1 << 20;
    private static final int MAX_HALVINGS = 8;

    /** The first commit after a failure is small and proves nothing, so the limit only recovers after this long. */
    private static final long CALM_MILLIS = 60_000;

    private final long interval;
    private final long memoryLimit;
    private long lastCommitAt;

    /**
     * How much longer the worker has lately worked than committed, within one interval either way. While it is positive, a
     * result may be committed at once; a steady flow of results uses it up, and so leaves half of the time for work.
     */
    private long creditMillis;

    private long settlingTurn;
    private int failuresInARow;
    private int halvings;
    private long lastFailureAt;

    CommitSchedule(TidemarkSettings settings) {
        this.interval = settings.commitInterval().toMillis();
        this.memoryLimit = Math.min(MAX_UNCOMMITTED_BYTES, Runtime.getRuntime().maxMemory() / 8 / settings.threads());
    }

    /** The milliseconds until a commit is due; zero or less if it is. */
    long dueIn(Urgency urgency, long uncommittedBytes, boolean backlog, long now) {
        if (urgency == Urgency.NONE) {
            return Long.MAX_VALUE;
        }
        // Failures shrink the transaction, in case it was too large to write within its timeout.
        if (urgency == Urgency.NOW || uncommittedBytes > memoryLimit >> halvings) {
            return 0;
        }
        long pause = interval;
        if (backlog) {
            pause = Math.min(interval, Long.MAX_VALUE / BACKLOG_FACTOR) * BACKLOG_FACTOR;
        } else if (urgency == Urgency.SOON) {
            pause = Math.max(interval / SOON_DIVISOR, -creditMillis);
        }
        return now < lastCommitAt ? 0 : pause - (now - lastCommitAt);
    }

    /**
     * Offers what a commit may settle of its tasks' bundles, beyond the room for its own changes, until a task takes it.
     * Each commit asks another task first, so that a busy one cannot take it every time.
     */
    void offerSettling(List<LongPredicate> tasks) {
        settlingTurn++;
        for (int asked = 0; asked < tasks.size(); asked++) {
            if (tasks.get(Math.floorMod(settlingTurn + asked, tasks.size())).test(SETTLED_BYTES >> halvings)) {
                return;
            }
        }
    }

    void committed(long startedAt, long now) {
        long worked = Math.max(0, startedAt - lastCommitAt);
        creditMillis = Math.max(-interval, Math.min(interval, creditMillis + worked - (now - startedAt)));
        lastCommitAt = now;
        failuresInARow = 0;
        if (now - lastFailureAt > CALM_MILLIS) {
            halvings = 0;
        }
    }

    /** Returns how many failures there have been in a row. */
    int failed(boolean sizeMayMatter, long now) {
        if (sizeMayMatter) {
            halvings = Math.min(halvings + 1, MAX_HALVINGS);
            lastFailureAt = now;
        }
        return ++failuresInARow;
    }
}
