package dev.tidemark.internal.status;

import dev.tidemark.internal.task.Task;
import dev.tidemark.internal.task.TaskId;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What one worker was last seen doing. Its own thread writes, and any thread reads. */
final class WorkerWatch {
    private static final long RECENT_MILLIS = 2000;
    private static final String TASK_PACKAGE = Task.class.getPackageName() + ".";

    final String name;
    final Set<TaskId> owned = ConcurrentHashMap.newKeySet();
    /** The tasks that it owns and does not run yet. */
    final Map<TaskId, Restore> restoring = new ConcurrentHashMap<>();

    private final Thread thread;
    private volatile long aliveAt;
    private volatile boolean member;
    private long suspectedBeat = -1;
    private long suspectedAt;

    /** Offsets of a changelog; both are 0 until its end is known. */
    record Restore(long done, long total) {
        double share() {
            return total == 0 ? 0 : (double) done / total;
        }
    }

    WorkerWatch(String name, Thread thread) {
        this.name = name;
        this.thread = thread;
    }

    void beat(boolean inGroup, long now) {
        member = inGroup;
        aliveAt = now;
    }

    boolean member() {
        return member;
    }

    boolean beatsAt(long now) {
        return now - aliveAt < RECENT_MILLIS;
    }

    long silentFor(long now) {
        return now - aliveAt;
    }

    /**
     * Where it has been held up within a task for more than {@code limit}, or null. A worker also misses its beats
     * while it waits for a broker, which no restart would cure; only its stack tells the two apart.
     */
    synchronized @Nullable StackTraceElement stuckAt(long now, long limit) {
        long beat = aliveAt;
        StackTraceElement[] stack = beatsAt(now) ? new StackTraceElement[0] : thread.getStackTrace();
        if (Arrays.stream(stack).noneMatch(frame -> frame.getClassName().startsWith(TASK_PACKAGE))) {
            suspectedBeat = -1;
            return null;
        }
        if (suspectedBeat != beat) {
            // Timed from here: what came before may have been a wait for a broker.
            suspectedBeat = beat;
            suspectedAt = now;
        }
        if (now - suspectedAt <= limit) {
            return null;
        }
        return Arrays.stream(stack)
                .filter(frame -> !frame.getClassName().matches("(java|jdk|sun)\\..*"))
                .findFirst()
                .orElseThrow();
    }
}
