package dev.tidemark.internal.kafka;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.store.StateKeys;
import dev.tidemark.internal.task.Checkpoint;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.StartingPoint;
import dev.tidemark.internal.task.Task;
import dev.tidemark.internal.task.TaskEnvironment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings a worker's waiting tasks to running, a slice at a time. The order matters: first wait until the last owner's
 * offsets are settled, since it may still commit after leaving the group; only then is the changelog's end final.
 */
final class Takeover implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Takeover.class);
    private static final long MIN_PATIENCE_MILLIS = 250;
    private static final long MAX_PATIENCE_MILLIS = 2000;
    private static final long SLICE_MILLIS = 50;
    private static final Duration POLL = Duration.ofMillis(10);

    /** Leaves half of the tombstones' life for clocks that differ. */
    private static final long MAX_STORE_AGE_MILLIS = InternalTopic.TOMBSTONE_RETENTION_MILLIS / 2;

    private final Instance instance;
    private final TaskEnvironment environment;
    private final ClusterMonitor monitor;
    private final StallTimer stall;
    private final Map<TopicPartition, OwnedTask> restoring = new HashMap<>();
    private @Nullable Client<KafkaConsumer<byte[], byte[]>> reader;
    private long patience = MIN_PATIENCE_MILLIS;

    Takeover(Instance instance, TaskEnvironment environment, ClusterMonitor monitor) {
        this.instance = instance;
        this.environment = environment;
        this.monitor = monitor;
        this.stall = new StallTimer(instance.settings());
    }

    boolean busy() {
        return !restoring.isEmpty();
    }

    void advance(Collection<OwnedTask> tasks, KafkaConsumer<byte[], byte[]> consumer, long now) {
        List<OwnedTask> due = new ArrayList<>();
        for (OwnedTask task : tasks) {
            if (task.waiting() && now >= task.notBefore && isPrepared(task)) {
                due.add(task);
            }
        }
        if (!due.isEmpty()) {
            begin(due, consumer);
        }
        if (busy()) {
            replay(consumer);
        }
        if (tasks.stream().allMatch(task -> task.task != null)) {
            stall.reset();
        } else if (stall.expired(System.currentTimeMillis())) {
            warnOfStall(tasks);
            // Starting over brings a new producer and reader, which settles whatever the old ones have left hanging.
            tasks.forEach(this::cancel);
            close();
            throw new TimeoutException("Taking over has stalled");
        }
    }

    /** All tasks are waiting again after a failure, which is reported by itself. */
    void restarted() {
        stall.reset();
    }

    private void warnOfStall(Collection<OwnedTask> tasks) {
        LOG.warn(
                "Worker {} has got no further with taking over its tasks for {} s. Waiting for settled offsets: {}."
                        + " Waiting for changelog records: {}. If Kafka is healthy, look for a hanging transaction on"
                        + " those topics or on __consumer_offsets with kafka-transactions find-hanging, and read"
                        + " about brokers in docs/deployment.md before aborting one.",
                environment.owner(),
                stall.limitMillis() / 1000,
                tasks.stream().filter(OwnedTask::waiting).map(task -> task.id).toList(),
                restoring.keySet());
    }

    private boolean isPrepared(OwnedTask task) {
        if (task.store == null) {
            task.store = instance.stores().tryOpen(task.stage, task.id);
        }
        // A partition that was just added has a changelog partition once the monitor has seen it.
        return task.store != null
                && task.id.partition() < monitor.view().of(task.stage).size();
    }

    private void begin(List<OwnedTask> tasks, KafkaConsumer<byte[], byte[]> consumer) {
        Set<TopicPartition> partitions =
                tasks.stream().map(task -> task.input).collect(Collectors.toCollection(HashSet::new));
        Map<TopicPartition, OffsetAndMetadata> committed;
        try {
            committed = consumer.committed(Set.copyOf(partitions), Duration.ofMillis(patience));
        } catch (TimeoutException unsettled) {
            // Running tasks get as much time as was spent on waiting.
            long retryAt = System.currentTimeMillis() + patience;
            tasks.forEach(task -> task.notBefore = retryAt);
            patience = Math.min(2 * patience, MAX_PATIENCE_MILLIS);
            monitor.fenceDeparted();
            return;
        }
        patience = MIN_PATIENCE_MILLIS;
        stall.reset();
        tasks.forEach(task -> partitions.add(task.changelog));
        Map<TopicPartition, Long> starts = instance.admin().startOffsets(partitions);
        Map<TopicPartition, Long> ends = instance.admin().endOffsets(partitions);
        for (OwnedTask task : tasks) {
            long to = offset(ends, task.changelog);
            long from = resumeFrom(task, offset(starts, task.changelog), to);
            ClusterView.Partition group = ClusterAdmin.seen(committed.get(task.input), offset(ends, task.input));
            ChangelogMark kept = task.store().mark();
            long currentAt = kept == null ? System.currentTimeMillis() : kept.writtenAt();
            task.restore = new OwnedTask.Restore(from, to, currentAt, group, offset(starts, task.input));
            if (from >= to) {
                open(task, consumer);
            } else {
                restoring.put(task.changelog, task);
                reader().assign(restoring.keySet());
                reader().seek(task.changelog, from);
                instance.observer().taskRestoring(task.id, 0, to - from);
            }
        }
    }

    private static long offset(Map<TopicPartition, Long> offsets, TopicPartition partition) {
        return Objects.requireNonNull(offsets.get(partition));
    }

    /** Keeps what the store holds if the changelog can bring it up to date, and wipes it otherwise. */
    private long resumeFrom(OwnedTask task, long start, long end) {
        ChangelogMark mark = task.store().mark();
        if (mark == null) {
            return start;
        }
        boolean sameLog = mark.topicId().equals(instance.layout().idOf(task.changelog.topic()));
        if (sameLog && isRecent(mark.writtenAt()) && mark.nextOffset() >= start && mark.nextOffset() <= end) {
            StateKeys.checkAll(task.store());
            return mark.nextOffset();
        }
        LOG.info("The local state of {} cannot be brought up to date, and is restored from the start.", task.id);
        task.store().wipe();
        return start;
    }

    /** Whether the changelog still holds every deletion that a store of that time has missed. */
    private static boolean isRecent(long currentAt) {
        return System.currentTimeMillis() - currentAt < MAX_STORE_AGE_MILLIS;
    }

    private void replay(KafkaConsumer<byte[], byte[]> consumer) {
        long deadline = System.currentTimeMillis() + SLICE_MILLIS;
        ConsumerRecords<byte[], byte[]> records;
        do {
            try {
                records = reader().poll(POLL);
            } catch (OffsetOutOfRangeException e) {
                for (TopicPartition changelog : e.partitions()) {
                    OwnedTask task = Objects.requireNonNull(restoring.get(changelog));
                    task.store().wipe();
                    cancel(task);
                }
                return;
            }
            // Getting past aborted records is progress too.
            if (!records.nextOffsets().isEmpty()) {
                stall.reset();
            }
            for (OwnedTask task : List.copyOf(restoring.values())) {
                apply(task, records.records(task.changelog), consumer);
            }
        } while (busy() && !records.isEmpty() && System.currentTimeMillis() < deadline);
    }

    private void apply(
            OwnedTask task, List<ConsumerRecord<byte[], byte[]>> records, KafkaConsumer<byte[], byte[]> consumer) {
        OwnedTask.Restore restore = Objects.requireNonNull(task.restore);
        if (!isRecent(restore.currentAt())) {
            LOG.warn(
                    "The local state of {} has been out of date for {} hours, and may miss deletions. It is restored"
                            + " from the start.",
                    task.id,
                    Duration.ofMillis(MAX_STORE_AGE_MILLIS).toHours());
            task.store().wipe();
            cancel(task);
            return;
        }
        if (!records.isEmpty()) {
            List<Change> changes = new ArrayList<>(records.size());
            for (ConsumerRecord<byte[], byte[]> record : records) {
                StateKeys.check(record.key());
                changes.add(new Change(record.key(), record.value()));
            }
            long next = records.get(records.size() - 1).offset() + 1;
            task.store()
                    .apply(
                            changes,
                            new ChangelogMark(
                                    instance.layout().idOf(task.changelog.topic()), next, restore.currentAt()));
            instance.observer()
                    .taskRestoring(
                            task.id, Math.min(next, restore.to()) - restore.from(), restore.to() - restore.from());
            if (next > restore.to()) {
                // The group has moved on without this worker: its checkpoint is newer than the offsets it has read.
                cancel(task);
                return;
            }
        }
        if (hasReached(task.changelog, restore.to())) {
            LOG.debug("Restored {} from offset {} to {} of its changelog.", task.id, restore.from(), restore.to());
            open(task, consumer);
        }
    }

    /** Goes by the position, not the last record: a changelog ends in markers, and may end in aborted records. */
    private boolean hasReached(TopicPartition changelog, long end) {
        try {
            return reader().position(changelog, Duration.ZERO) >= end;
        } catch (TimeoutException leaderUnknown) {
            return false;
        }
    }

    private void open(OwnedTask owned, KafkaConsumer<byte[], byte[]> consumer) {
        OwnedTask.Restore restore = Objects.requireNonNull(owned.restore);
        cancel(owned);
        long start = startOf(owned, restore);
        Task task = new Task(environment, owned.id, owned.store(), owned.quarantine, start, System.currentTimeMillis());
        if (owned.stage.isSource()) {
            bound(task);
        }
        consumer.seek(owned.input, start);
        owned.task = task;
        owned.observed = null;
        instance.observer().taskRunning(task, task.store());
    }

    private long startOf(OwnedTask task, OwnedTask.Restore restore) {
        String topicId = instance.layout().idOf(task.id.topic());
        try {
            return StartingPoint.of(
                    task.id, topicId, Checkpoint.in(task.store()), restore.group(), restore.earliestInput());
        } catch (TidemarkException refused) {
            // A replaced topic looks like lost records, whose remedy is another, and the monitor may not have seen it.
            monitor.refuseRecreated(instance.admin().describe(List.of(task.id.topic(), task.changelog.topic())));
            throw refused;
        }
    }

    private void bound(Task source) {
        ClusterView ends = instance.boundedEnds();
        if (ends != null) {
            List<ClusterView.Partition> partitions = ends.of(source.stage());
            int partition = source.id().partition();
            source.endAt(
                    partition < partitions.size() ? partitions.get(partition).endOffset() : 0);
        } else if (source.ended()) {
            throw StartingPoint.timeHasEnded(instance.settings().applicationId());
        }
    }

    /** Stops restoring the task, if it is. What its store has taken in so far stays valid. */
    void cancel(OwnedTask task) {
        task.restore = null;
        if (restoring.remove(task.changelog) != null) {
            reader().assign(restoring.keySet());
        }
    }

    private KafkaConsumer<byte[], byte[]> reader() {
        if (reader == null) {
            Map<String, Object> config =
                    new ClientConfigs(instance.settings()).reader(environment.owner() + "-restore");
            reader = Client.of(new KafkaConsumer<>(config), instance.observer());
        }
        return reader.api();
    }

    @Override
    public void close() {
        if (reader != null) {
            reader.close(consumer -> consumer.close(CloseOptions.timeout(Duration.ZERO)));
            reader = null;
        }
    }
}
