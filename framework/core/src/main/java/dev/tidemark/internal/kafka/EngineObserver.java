package dev.tidemark.internal.kafka;

import dev.tidemark.internal.plan.Layout;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.Counts;
import dev.tidemark.internal.task.Task;
import dev.tidemark.internal.task.TaskCommit;
import dev.tidemark.internal.task.TaskId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hears what an instance does. Calls about a task or a worker come from that worker's thread, and must be quick; calls
 * about the cluster come from the monitor's.
 */
public interface EngineObserver {
    /** The cluster is in line with the plan, and the workers are about to start. */
    default void deployed(Layout layout, List<String> workers) {}

    /** A worker goes round its loop. {@code member} is whether the group has given it its assignment. */
    default void workerAlive(String worker, boolean member, long now) {}

    /** A consumer, producer or admin client was created. Closing the result tells that the client is closed. */
    default AutoCloseable clientOpened(Object client) {
        return () -> {};
    }

    /** The worker owns the task, which is not running: it is new here, or starts over after a failure. */
    default void taskWaiting(String worker, TaskId task) {}

    /** The changelog is being replayed; the numbers are offsets to go through. */
    default void taskRestoring(TaskId task, long done, long total) {}

    /** The store is current, and stays so until the task is waiting or closed. */
    default void taskRunning(Task task, CommittedStore store) {}

    default void taskCommitted(Task task, TaskCommit commit, Counts counts) {}

    /** The worker no longer owns the task. Its store is closed right after. */
    default void taskClosed(String worker, TaskId task) {}

    /** A transaction for these tasks begins. Until each is committed or waiting, Kafka may be ahead of its store. */
    default void committing(List<TaskId> tasks) {}

    default void transactionCommitted(String worker, long nanos) {}

    /** The worker drops all uncommitted work and starts over. */
    default void transactionAborted(String worker, RuntimeException cause) {}

    default void viewTaken(ClusterView view) {}

    default void viewFailed(RuntimeException cause) {}

    /** The instance has stopped, with the fatal error if there was one. */
    default void stopped(@Nullable Throwable failure) {}
}
