package dev.tidemark.internal.testing;

import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.StateKeys;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.internal.task.Checkpoint;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.OutputRecord;
import dev.tidemark.internal.task.Quarantine;
import dev.tidemark.internal.task.RetryLaterException;
import dev.tidemark.internal.task.StartingPoint;
import dev.tidemark.internal.task.Task;
import dev.tidemark.internal.task.TaskCommit;
import dev.tidemark.internal.task.TaskEnvironment;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.internal.task.Urgency;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Does for one task what a worker does on Kafka, one move at a time, so that the caller chooses the interleaving. */
public final class HostedTask {

    private final TaskId id;
    private final Stage stage;
    private final TaskEnvironment environment;
    private final MemoryLog log;
    private final LongSupplier clock;
    private final Function<TaskId, HostedTask> others;
    private StoreBackend disk;
    private Quarantine quarantine = new Quarantine();
    private @Nullable CommittedStore store;
    private @Nullable Task task;
    private @Nullable Pending pending;
    private long fetched;
    private long retryAt = Long.MIN_VALUE;

    private record Pending(Transaction transaction, List<Share> shares) {}

    private record Share(HostedTask owner, TaskCommit commit, long changelogEnd) {}

    HostedTask(
            TaskId id,
            TaskEnvironment environment,
            MemoryLog log,
            StoreBackend disk,
            LongSupplier clock,
            Function<TaskId, HostedTask> others) {
        this.others = others;
        this.id = id;
        this.stage = environment.plan().stageOf(id.topic());
        this.environment = environment;
        this.log = log;
        this.disk = disk;
        this.clock = clock;
    }

    public TaskId id() {
        return id;
    }

    public Stage stage() {
        return stage;
    }

    /** The running task; it is restored and opened if there is none. */
    public Task task() {
        Task running = task;
        if (running == null) {
            CommittedStore restored = restore();
            fetched = StartingPoint.of(
                    id, environment.layout().idOf(id.topic()), Checkpoint.in(restored), log.describe(id), 0);
            running = new Task(environment, id, restored, quarantine, fetched, clock.getAsLong());
            task = running;
        }
        return running;
    }

    private CommittedStore restore() {
        CommittedStore opened = store();
        ChangelogMark mark = opened.mark();
        List<Change> changes = new ArrayList<>();
        long end = changelog().read(mark == null ? 0 : mark.nextOffset(), Integer.MAX_VALUE, entry -> {
            StateKeys.check(entry.key());
            changes.add(new Change(Objects.requireNonNull(entry.key()), entry.value()));
        });
        opened.apply(changes, markAt(end));
        return opened;
    }

    private CommittedStore store() {
        if (store == null) {
            store = disk.open(stage.changelog(), id.partition());
        }
        return store;
    }

    private LogPartition changelog() {
        return log.partition(stage.changelog(), id.partition());
    }

    private ChangelogMark markAt(long offset) {
        return new ChangelogMark(environment.layout().idOf(stage.changelog()), offset, clock.getAsLong());
    }

    /** False while a commit is under way, or a codec's service is being waited for. */
    public boolean ready() {
        return pending == null && clock.getAsLong() >= retryAt;
    }

    public boolean committing() {
        return pending != null;
    }

    /** Whether its partition holds anything that it has not committed past. */
    public boolean hasBacklog() {
        ClusterView.Partition seen = log.describe(id);
        return seen.committedOffset() < seen.endOffset();
    }

    /** Hands the task at most {@code limit} more records. */
    public void fetch(int limit) {
        Task running = task();
        fetched = log.partition(id.topic(), id.partition()).read(fetched, limit, running::offer);
        running.offeredTo(fetched);
    }

    /** Does one slice of work, and returns whether anything came of it. */
    public boolean work(int budget) {
        try {
            return task().work(clock.getAsLong(), budget) > 0;
        } catch (Quarantine.ReplayException | RetryLaterException e) {
            return startOver(e);
        }
    }

    public void observe(ClusterView view) {
        act(running -> running.observe(view, clock.getAsLong()));
    }

    /** Makes a call that may run steps, and so may make the task start over. */
    void act(Consumer<Task> call) {
        try {
            call.accept(task());
        } catch (Quarantine.ReplayException | RetryLaterException e) {
            startOver(e);
        }
    }

    private boolean startOver(RuntimeException reason) {
        drop();
        if (reason instanceof RetryLaterException) {
            retryAt = clock.getAsLong() + RetryLaterException.PAUSE_MILLIS;
        }
        return true;
    }

    private void drop() {
        task = null;
        environment.partials().drop(id).forEach(tied -> others.apply(tied).task = null);
    }

    /**
     * Writes what the task and those tied to it have to commit in an open transaction. Returns false if there is
     * nothing.
     */
    public boolean beginCommit(boolean eager) {
        if (task == null || task.urgency(eager) == Urgency.NONE) {
            return false;
        }
        List<HostedTask> members = new ArrayList<>(List.of(this));
        environment.partials().tiedTo(id).forEach(tied -> members.add(others.apply(tied)));
        task.offerSettling(environment.bundling().capacity() / 8 + 1);
        List<TaskCommit> commits = new ArrayList<>();
        try {
            members.forEach(member -> commits.add(member.task().prepareCommit(eager)));
        } catch (Quarantine.ReplayException | RetryLaterException e) {
            members.forEach(member -> member.startOver(e));
            return false;
        }
        Pending open = new Pending(new Transaction(), new ArrayList<>());
        for (int i = 0; i < members.size(); i++) {
            members.get(i).write(commits.get(i), open);
        }
        return true;
    }

    private void write(TaskCommit commit, Pending open) {
        long now = clock.getAsLong();
        Transaction transaction = open.transaction();
        commit.outputs().forEach(record -> log.write(record, now, transaction));
        commit.watermarks().forEach(entry -> log.write(InstanceInputs.recordOf(entry, log, now), now, transaction));
        for (Change change : commit.changes()) {
            log.write(
                    new OutputRecord(stage.changelog(), id.partition(), null, change.key(), change.value(), null),
                    now,
                    transaction);
        }
        log.commitOffset(id, commit.nextOffset(), commit.progress(), transaction);
        open.shares().add(new Share(this, commit, changelog().endOffset()));
        pending = open;
    }

    /** The open transaction commits, and its tasks hear of it. */
    public void confirmCommit() {
        for (Share share : end(Transaction.State.COMMITTED)) {
            share.owner().task().committed(share.commit(), share.owner().markAt(share.changelogEnd()));
        }
    }

    /** The open transaction commits, but the answer is lost, so its tasks start over. */
    public void commitUnheard() {
        end(Transaction.State.COMMITTED).forEach(share -> share.owner().drop());
    }

    /** Aborts the open transaction, if any, and drops all that is not committed. */
    public void abort() {
        if (pending != null) {
            end(Transaction.State.ABORTED).forEach(share -> share.owner().drop());
        }
        drop();
    }

    private List<Share> end(Transaction.State outcome) {
        Pending open = Objects.requireNonNull(pending);
        open.transaction().end(outcome);
        open.shares().forEach(share -> share.owner().pending = null);
        return open.shares();
    }

    /** The process dies; only its disk remains. */
    public void crash() {
        abort();
        quarantine = new Quarantine();
        retryAt = Long.MIN_VALUE;
        if (store != null) {
            store.close();
            store = null;
        }
    }

    public void loseDisk() {
        abort();
        store().wipe();
        crash();
    }

    /** Moves to another instance, with whatever an earlier stay left on its disk. */
    public void moveTo(StoreBackend otherDisk) {
        crash();
        disk = otherDisk;
    }
}
