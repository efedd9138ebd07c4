package dev.tidemark.internal.kafka;

import dev.tidemark.internal.codec.Text;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.Quarantine;
import dev.tidemark.internal.task.RetryLaterException;
import dev.tidemark.internal.task.SharedPartials;
import dev.tidemark.internal.task.Task;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.internal.task.Urgency;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The tasks of one worker, and the consumer that feeds them. */
final class TaskSet {
    private static final long QUEUE_BYTES_PER_WORKER = 32 << 20;
    private static final long MIN_QUEUE_BYTES = 256 << 10;

    private final Instance instance;
    private final String worker;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Takeover takeover;
    private final SharedPartials partials;
    private final Map<TopicPartition, OwnedTask> tasks = new LinkedHashMap<>();

    TaskSet(
            Instance instance,
            String worker,
            KafkaConsumer<byte[], byte[]> consumer,
            Takeover takeover,
            SharedPartials partials) {
        this.instance = instance;
        this.worker = worker;
        this.consumer = consumer;
        this.takeover = takeover;
        this.partials = partials;
    }

    void add(Collection<TopicPartition> partitions) {
        consumer.pause(partitions);
        for (TopicPartition partition : partitions) {
            // Any position keeps the consumer from looking for one; the real one is set once the state is restored.
            consumer.seek(partition, 0);
            OwnedTask task = new OwnedTask(instance.plan().stageOf(partition.topic()), partition);
            tasks.put(partition, task);
            instance.observer().taskWaiting(worker, task.id);
        }
    }

    /** Closes the tasks, and drops whatever they have not committed. */
    void remove(Collection<TopicPartition> partitions) {
        List<TaskId> tied = new ArrayList<>();
        for (TopicPartition partition : partitions) {
            OwnedTask task = tasks.remove(partition);
            if (task != null) {
                tied.addAll(partials.drop(task.id));
                takeover.cancel(task);
                instance.observer().taskClosed(worker, task.id);
                if (task.store != null) {
                    instance.stores().close(task.id, task.store);
                }
            }
        }
        restartTied(tied);
    }

    void removeAll() {
        remove(List.copyOf(tasks.keySet()));
    }

    void restartAll(long notBefore) {
        tasks.values().forEach(task -> restart(task, notBefore));
        takeover.restarted();
    }

    /** Drops the live layer. The task is taken over afresh, as if it had come from another worker. */
    private void restart(OwnedTask task, long notBefore) {
        takeover.cancel(task);
        task.task = null;
        task.notBefore = notBefore;
        setPaused(task, true);
        instance.observer().taskWaiting(worker, task.id);
        restartTied(partials.drop(task.id));
    }

    private void restartTied(List<TaskId> ids) {
        tasks.values().stream().filter(task -> ids.contains(task.id)).forEach(task -> restart(task, task.notBefore));
    }

    void takeOver(long now) {
        takeover.advance(tasks.values(), consumer, now);
    }

    void offer(ConsumerRecords<byte[], byte[]> records) {
        for (TopicPartition partition : records.partitions()) {
            Task task = runningOn(partition);
            if (task != null && !records.records(partition).isEmpty()) {
                task.offer(new PolledRecords(records.records(partition)));
            }
        }
        records.nextOffsets().forEach((partition, next) -> {
            Task task = runningOn(partition);
            if (task != null) {
                task.offeredTo(next.offset());
            }
        });
    }

    private @Nullable Task runningOn(TopicPartition partition) {
        OwnedTask owned = tasks.get(partition);
        return owned == null ? null : owned.task;
    }

    /** Gives each running task a slice of work. Returns whether any has more to do at once. */
    boolean work(ClusterView view) {
        boolean more = false;
        for (OwnedTask owned : tasks.values()) {
            if (owned.task != null) {
                more |= work(owned, view, System.currentTimeMillis());
            }
        }
        return more;
    }

    @SuppressWarnings("ReferenceEquality") // Each view is a new object.
    private boolean work(OwnedTask owned, ClusterView view, long now) {
        try {
            if (owned.observed != view) {
                owned.observed = view;
                catchUpPosition(owned);
                owned.running().observe(view, now);
            }
            return owned.work(now);
        } catch (Quarantine.ReplayException e) {
            restart(owned, now);
        } catch (RetryLaterException e) {
            instance.log().warn("retry", now, () -> "Task %s starts over in a second: %s"
                    .formatted(owned.id, Text.printable(e.getMessage(), 500)));
            restart(owned, now + RetryLaterException.PAUSE_MILLIS);
        }
        return false;
    }

    /** An interceptor can erase a poll's next offsets, and the task would never get past a closing marker. */
    private void catchUpPosition(OwnedTask owned) {
        if (instance.settings().consumerProperties().containsKey(ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG)
                || instance.settings().kafkaProperties().containsKey(ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG)) {
            owned.running().offeredTo(consumer.position(owned.input));
        }
    }

    /** Pauses partitions whose queue is full, and resumes them once it is half empty. */
    void regulate() {
        long limit = Math.max(MIN_QUEUE_BYTES, QUEUE_BYTES_PER_WORKER / Math.max(1, tasks.size()));
        for (OwnedTask owned : tasks.values()) {
            Task task = owned.task;
            if (task != null) {
                boolean finished = owned.stage.isSource() && task.ended();
                setPaused(owned, finished || task.queuedBytes() > (owned.paused ? limit / 2 : limit));
            }
        }
    }

    private void setPaused(OwnedTask task, boolean paused) {
        if (task.paused != paused) {
            task.paused = paused;
            if (paused) {
                consumer.pause(List.of(task.input));
            } else {
                consumer.resume(List.of(task.input));
            }
        }
    }

    /** What a commit would cover, and how pressing it is. */
    record Pending(List<OwnedTask> tasks, Urgency urgency, long bytes, boolean backlog, boolean heldBack) {}

    Pending pending(ClusterView view) {
        List<OwnedTask> changed = new ArrayList<>();
        Urgency highest = Urgency.NONE;
        long bytes = 0;
        boolean backlog = false;
        boolean heldBack = false;
        for (OwnedTask owned : tasks.values()) {
            Task task = owned.task;
            if (task == null) {
                continue;
            }
            Urgency urgency = task.urgency(false);
            if (urgency != Urgency.NONE) {
                changed.add(owned);
                highest = highest.max(urgency);
                bytes += task.uncommittedBytes();
            }
            if (task.heldBack()) {
                heldBack = true;
            } else if (!task.ended()) {
                // Still short of where its partition ended when last seen, up to a second ago.
                backlog |= task.position()
                        < view.of(owned.stage).get(owned.id.partition()).endOffset();
            }
        }
        return new Pending(changed, highest, bytes, backlog, heldBack);
    }
}
