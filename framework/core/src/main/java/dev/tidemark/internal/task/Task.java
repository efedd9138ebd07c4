package dev.tidemark.internal.task;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.Text;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.plan.WatermarkEntry;
import dev.tidemark.internal.store.BundledStore;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.store.Changes;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.LiveState;
import dev.tidemark.internal.store.StateKeys;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * One partition of one stage. It writes nothing itself: all output waits in memory until {@link #prepareCommit}.
 *
 * <pre>
 * restored store -> new Task -> (offer, observe, work)* -> prepareCommit -> committed -> ...
 * </pre>
 *
 * After any exception, and after a commit that was not confirmed, the object is dropped and a new one is opened on the
 * store once that has caught up with the changelog. It commits, and is dropped, together with the tasks that {@link
 * SharedPartials} ties it to. One thread owns it.
 */
public final class Task {
    /** A quiet task still commits this often, which keeps its offsets and its local state from expiring. */
    private static final long KEEP_ALIVE_MILLIS = Duration.ofHours(1).toMillis();

    /** What a changed or combined entry is taken to weigh. */
    private static final int ENTRY_BYTES = 200;

    private final TaskId id;
    private final Scope scope;
    private final BundledStore store;
    private final LiveState state;
    private final Chain chain;
    private final TaskInput input;
    private final List<Checkpoint.Part> parts;
    private final InputQueue queue;
    private final ActivityLog activity;
    private long consumedBytes;
    private long committedOffset = -1;
    private long committedAt;
    private long countedAtWatermark = Watermarks.START;
    private int knownPartitions;

    /** Opens the task on a restored store, to read from the offset that {@link StartingPoint} gave. */
    public Task(
            TaskEnvironment environment,
            TaskId id,
            CommittedStore restored,
            Quarantine quarantine,
            long startOffset,
            long now) {
        Checkpoint checkpoint = Checkpoint.in(restored);
        Stage stage = environment.plan().stageOf(id.topic());
        this.id = id;
        this.scope = new Scope(environment, stage, id.partition(), quarantine);
        scope.now = checkpoint == null ? now : Math.max(now, checkpoint.clock());
        this.store =
                new BundledStore(restored, environment.bundling(), quarantine.holdsAnyFrom(startOffset), scope.now);
        this.activity = new ActivityLog(scope);
        this.state = new LiveState(store, scope.settings.maxRecordSize());
        this.chain = new Chain(scope, state);
        this.input = stage.isSource() ? new SourceInput(scope, chain) : new ShuffleInput(scope, chain);
        this.parts = new ArrayList<>(chain.parts);
        parts.add(input);
        this.queue = new InputQueue(startOffset);
        this.knownPartitions = environment.layout().partitionsOf(stage);
        scope.offset = startOffset;
        if (checkpoint != null) {
            scope.entry = checkpoint.nextOffset() == startOffset ? checkpoint.entriesDone() : 0;
            for (Checkpoint.Part part : parts) {
                byte[] section = checkpoint.sections().get(part.sectionName());
                if (section != null) {
                    part.restore(new ByteReader(section));
                }
            }
        }
        // The first commit names the new owner, and tells the shuffles of the takeover.
        scope.commit(Urgency.ROUTINE);
    }

    public TaskId id() {
        return id;
    }

    public Stage stage() {
        return scope.stage;
    }

    /** Its committed state, for reading. The store that it was opened on lacks what lies in bundles. */
    public CommittedStore store() {
        return store;
    }

    /** Makes a source task end its time on reaching {@code offset}, and read no further. */
    public void endAt(long offset) {
        queue.endAt(offset);
    }

    /** Queues the next committed records of the partition. */
    public void offer(InputBatch records) {
        queue.offer(records);
    }

    public void offer(InputRecord record) {
        offer(InputBatch.of(record));
    }

    /** Notes that no record before {@code offset} is still to come: markers and aborted records have offsets too. */
    public void offeredTo(long offset) {
        queue.offeredTo(offset);
    }

    /** The first offset that is not fully processed. */
    public long position() {
        return queue.position();
    }

    public long queuedBytes() {
        return queue.bytes();
    }

    /** Whether it has input that it may not read yet, because it is too far ahead or a decoder is unavailable. */
    public boolean heldBack() {
        return !queue.isEmpty() && !input.ready();
    }

    /** Handles about {@code budget} records and firings at most, and returns how many it did. */
    public int work(long now, int budget) {
        scope.now = Math.max(scope.now, now);
        scope.budget = budget;
        try {
            if (scope.firing) {
                chain.resumeFiring();
            }
            chain.tick();
            int beforeInput = scope.budget;
            readInput();
            scope.source = null;
            if (scope.budget != beforeInput) {
                chain.tick();
            }
            chain.reached(position());
            chain.writers.forEach(ShuffleWriter::sendClosedPanes);
            if (queue.reachedEnd() && !scope.firing && !input.ended()) {
                endTime();
            }
        } catch (StepFailure | Quarantine.ReplayException e) {
            throw e;
        } catch (RuntimeException e) {
            throw located(e);
        }
        return budget - scope.budget;
    }

    private void readInput() {
        while (scope.budget > 0 && !scope.firing && scope.urgency != Urgency.NOW) {
            RecordView record = queue.first();
            if (record == null || !input.ready()) {
                return;
            }
            scope.offset = record.offset();
            scope.commit(Urgency.ROUTINE);
            if (!input.process(record)) {
                return;
            }
            queue.removeFirst();
            consumedBytes += record.size();
        }
    }

    private RuntimeException located(RuntimeException failure) {
        if (RetryLaterException.isRetriable(failure)) {
            scope.quarantine.noteOutage(scope.offset);
            return RetryLaterException.of(failure);
        }
        String place = "Task %s stopped at offset %d: ".formatted(id, scope.offset);
        return failure instanceof TidemarkException known
                ? new TidemarkException(place + known.problem(), known.fix(), failure)
                : new TidemarkException(
                        place + Text.printable(failure, 500) + ".",
                        "Correct the cause and restart; it goes on from the last commit.",
                        failure);
    }

    /** Takes in a view that is newer than the last one. */
    public void observe(ClusterView view, long now) {
        scope.now = Math.max(scope.now, now);
        chain.writers.forEach(writer -> writer.observe(view));
        chain.positional.forEach(step -> step.observe(view));
        long drainedTo = queue.isEmpty() && !scope.firing ? position() : -1;
        input.observe(view, drainedTo);
        chain.publishers.values().forEach(publisher -> publisher.observe(view, scope.firing ? -1 : drainedTo));
    }

    /**
     * Whether the next commit moves a source's time by more than its disorder bound, and so could close windows over
     * the records of a partition that was added a moment ago. If so, call {@link #partitionsCounted} before it.
     */
    public boolean wantsPartitionCount() {
        return scope.stage.isSource()
                && !(chain.writers.isEmpty() && chain.publishers.isEmpty())
                && chain.watermark()
                        > Watermarks.plus(
                                countedAtWatermark,
                                scope.stage.time().outOfOrderness().toMillis());
    }

    /** The task's topic has this many partitions now. */
    public void partitionsCounted(int partitions) {
        countedAtWatermark = chain.watermark();
        if (partitions > knownPartitions) {
            knownPartitions = partitions;
            chain.writers.forEach(writer -> writer.introduce(partitions));
            chain.publishers.values().forEach(publisher -> publisher.introduce(partitions));
        }
    }

    /** Makes a source partition idle, or renews its lease, without the timeout. For scripted tests. */
    public void declareIdle(long now) {
        scope.now = Math.max(scope.now, now);
        ((SourceInput) input).time().goIdle(scope.now, scope.now);
    }

    /** Moves the task's time to its end in one jump, whatever its inputs say. No firing may be left over. */
    public void endTime() {
        scope.commit(Urgency.SOON);
        input.end();
    }

    public boolean ended() {
        return input.ended();
    }

    public long watermark() {
        return chain.watermark();
    }

    /** Roughly the memory that the next commit frees. The input stands for the unknown size of changed values. */
    public long uncommittedBytes() {
        long entries = state.changedEntries();
        for (ShuffleWriter writer : chain.writers) {
            entries += writer.bufferedEntries();
        }
        return scope.bufferedBytes + entries * ENTRY_BYTES + (chain.operators.isEmpty() ? 0 : consumedBytes);
    }

    /** With {@code eager}, a watermark that closes no window is reason enough to commit. */
    public Urgency urgency(boolean eager) {
        // A look at the next timer alone can fill the cache, and would fill it again after every commit.
        Urgency urgency = scope.urgency != Urgency.NONE && state.overBudget() ? Urgency.NOW : scope.urgency;
        if (position() != committedOffset
                || scope.environment.partials().isTied(id)
                || store.wantsSettling(scope.now)
                || scope.now - committedAt >= KEEP_ALIVE_MILLIS) {
            urgency = urgency.max(Urgency.ROUTINE);
        }
        for (ShuffleWriter writer : chain.writers) {
            urgency = urgency.max(writer.urgency(eager));
        }
        for (WatermarkPublisher publisher : chain.publishers.values()) {
            urgency = urgency.max(publisher.urgency(eager));
        }
        return urgency;
    }

    /**
     * Lets coming commits settle this much more of its bundles, and returns whether it has use for that. Settling makes
     * a transaction larger than {@link #uncommittedBytes} shows, so one task of a transaction is offered it.
     */
    public boolean offerSettling(long bytes) {
        boolean wanted = store.wantsSettling(scope.now);
        if (wanted) {
            store.allowSettling(bytes);
        }
        return wanted;
    }

    /** Hands over everything since the last commit. The next call must be {@link #committed}. */
    public TaskCommit prepareCommit(boolean eager) {
        Changes changes;
        Activity report;
        try {
            // An idle mark promises that nothing is under way, so it waits for firings that are left over.
            OptionalLong lease = scope.firing ? OptionalLong.empty() : input.takeNewLease();
            chain.writers.forEach(writer -> writer.flush(eager, lease));
            scope.environment.partials().committing(id);
            report = activity.report(chain.operators, input.awaited(), store.sizeInBytes());
            changes = store.entriesFor(state.flush(), scope.now);
        } catch (RuntimeException e) {
            throw e instanceof StepFailure ? e : located(e);
        }
        changes.add(new Change(StateKeys.checkpoint(), checkpoint().encode()));
        String url = Objects.requireNonNullElse(scope.settings.advertisedUrl(), "");
        List<WatermarkEntry> watermarks = new ArrayList<>();
        chain.publishers.values().forEach(publisher -> publisher.flush(eager, watermarks));
        return new TaskCommit(
                scope.outputs, watermarks, changes, position(), input.progress(scope.environment.owner(), url, report));
    }

    private Checkpoint checkpoint() {
        Map<String, byte[]> sections = new LinkedHashMap<>();
        for (Checkpoint.Part part : parts) {
            ByteWriter out = new ByteWriter(32);
            part.save(out);
            sections.put(part.sectionName(), out.toByteArray());
        }
        return new Checkpoint(
                scope.environment.layout().idOf(id.topic()), position(), scope.entry, scope.now, sections);
    }

    /** The transaction is confirmed: its changes reach the store. Returns what the commit covered. */
    public Counts committed(TaskCommit commit, ChangelogMark mark) {
        store.apply(commit.changes(), mark);
        state.trim();
        scope.quarantine.forgetBefore(commit.nextOffset());
        scope.printed.forEach(scope.environment.printer());
        Counts counts = scope.counts;
        scope.counts = new Counts();
        scope.outputs = new Outputs();
        scope.printed = new ArrayList<>();
        scope.bufferedBytes = 0;
        scope.urgency = Urgency.NONE;
        consumedBytes = 0;
        committedOffset = commit.nextOffset();
        committedAt = scope.now;
        return counts;
    }
}
