package dev.tidemark.internal.status;

import dev.tidemark.internal.kafka.EngineObserver;
import dev.tidemark.internal.plan.Layout;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.Counts;
import dev.tidemark.internal.task.Task;
import dev.tidemark.internal.task.TaskCommit;
import dev.tidemark.internal.task.TaskId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Several observers as one. Each hears every call, in the order of the list. */
public final class Observers implements EngineObserver {
    private final List<EngineObserver> all;

    public Observers(List<EngineObserver> all) {
        this.all = List.copyOf(all);
    }

    /** The first observer of this type. */
    public <T> T find(Class<T> type) {
        return all.stream().filter(type::isInstance).map(type::cast).findFirst().orElseThrow();
    }

    @Override
    public AutoCloseable clientOpened(Object client) {
        List<AutoCloseable> interests =
                all.stream().map(observer -> observer.clientOpened(client)).toList();
        return () -> {
            for (AutoCloseable interest : interests) {
                interest.close();
            }
        };
    }

    @Override
    public void deployed(Layout layout, List<String> workers) {
        all.forEach(observer -> observer.deployed(layout, workers));
    }

    @Override
    public void workerAlive(String worker, boolean member, long now) {
        all.forEach(observer -> observer.workerAlive(worker, member, now));
    }

    @Override
    public void taskWaiting(String worker, TaskId task) {
        all.forEach(observer -> observer.taskWaiting(worker, task));
    }

    @Override
    public void taskRestoring(TaskId task, long done, long total) {
        all.forEach(observer -> observer.taskRestoring(task, done, total));
    }

    @Override
    public void taskRunning(Task task, CommittedStore store) {
        all.forEach(observer -> observer.taskRunning(task, store));
    }

    @Override
    public void taskCommitted(Task task, TaskCommit commit, Counts counts) {
        all.forEach(observer -> observer.taskCommitted(task, commit, counts));
    }

    @Override
    public void taskClosed(String worker, TaskId task) {
        all.forEach(observer -> observer.taskClosed(worker, task));
    }

    @Override
    public void committing(List<TaskId> tasks) {
        all.forEach(observer -> observer.committing(tasks));
    }

    @Override
    public void transactionCommitted(String worker, long nanos) {
        all.forEach(observer -> observer.transactionCommitted(worker, nanos));
    }

    @Override
    public void transactionAborted(String worker, RuntimeException cause) {
        all.forEach(observer -> observer.transactionAborted(worker, cause));
    }

    @Override
    public void viewTaken(ClusterView view) {
        all.forEach(observer -> observer.viewTaken(view));
    }

    @Override
    public void viewFailed(RuntimeException cause) {
        all.forEach(observer -> observer.viewFailed(cause));
    }

    @Override
    public void stopped(@Nullable Throwable failure) {
        all.forEach(observer -> observer.stopped(failure));
    }
}
