package dev.tidemark.internal.query;

import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.task.Progress;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One task's store as queries may see it. Reads happen between commits, never during one: the store would be changing,
 * or Kafka ahead of it.
 */
final class LocalTask {
    /** Fair, so that a stream of queries cannot keep the worker from committing. */
    private final ReentrantLock lock = new ReentrantLock(true);

    private final Condition settled = lock.newCondition();

    /** Who last committed, and through which store; null until a worker has, and once it has let go. */
    private @Nullable Owner owner;

    private @Nullable CommittedStore store;

    private boolean committing;

    /** A worker's name is not enough: a frozen process shares it with its replacement of the same instance id. */
    record Owner(String worker, long since) {
        static Owner of(Progress progress) {
            return new Owner(progress.owner(), progress.activity().openedAt());
        }
    }

    /** What a read found, with the commit that it saw. */
    record Reading(Excerpt excerpt, Owner owner, long changelogOffset) {}

    void running() {
        change(this::letGo);
    }

    void committing() {
        change(() -> committing = true);
    }

    void committed(CommittedStore through, Progress progress) {
        change(() -> {
            store = through;
            owner = Owner.of(progress);
            committing = false;
        });
    }

    /** Two workers can both believe that they own the task, but only one has its store. */
    void released(String worker) {
        change(() -> {
            if (owner != null && worker.equals(owner.worker())) {
                letGo();
            }
        });
    }

    /** Even a closed store keeps its bundles on the heap. */
    private void letGo() {
        owner = null;
        store = null;
    }

    private void change(Runnable change) {
        lock.lock();
        try {
            change.run();
            settled.signalAll();
        } finally {
            lock.unlock();
        }
    }

    boolean isRunning() {
        lock.lock();
        try {
            return owner != null;
        } finally {
            lock.unlock();
        }
    }

    /** Returns null if the task does not run here, or its commit does not end in time. */
    @Nullable
    Reading read(Function<CommittedStore, Excerpt> reader, Duration patience) throws InterruptedException {
        lock.lockInterruptibly();
        try {
            long left = patience.toNanos();
            while (committing && owner != null && left > 0) {
                left = settled.awaitNanos(left);
            }
            if (committing || owner == null || store == null) {
                return null;
            }
            return new Reading(
                    reader.apply(store),
                    owner,
                    Objects.requireNonNull(store.mark()).nextOffset());
        } finally {
            lock.unlock();
        }
    }
}
