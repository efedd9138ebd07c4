package dev.tidemark.internal.kafka;

import dev.tidemark.internal.codec.Text;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.TaskEnvironment;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnreleasedInstanceIdException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread's duty cycle: poll, take over, work, commit. It has one consumer and one transactional producer. */
final class Worker implements ConsumerRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final long MAX_WAIT_MILLIS = 50;
    private static final long MAX_WORK_MILLIS = 100;

    /** A worker that has had nothing to do for this long has no backlog, whatever blocks its partitions. */
    private static final long STARVED_MILLIS = 100;

    private static final long BACKOFF_STEP_MILLIS = 200;
    private static final long MAX_BACKOFF_MILLIS = 2000;
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

    private final Instance instance;
    private final String name;
    private final ClusterMonitor monitor;
    private final BooleanSupplier stopping;
    private final Client<KafkaConsumer<byte[], byte[]>> client;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Committer committer;
    private final Takeover takeover;
    private final TaskSet tasks;
    private final CommitSchedule schedule;
    private long waitMillis;
    private long lastBusyAt;
    private boolean member;
    private boolean closed;

    /** Raised within a rebalance callback, from where the consumer would pass it on wrapped, or not at all. */
    private @Nullable RuntimeException fatal;

    Worker(Instance instance, int index, ClusterMonitor monitor, BooleanSupplier stopping) {
        this.instance = instance;
        this.name = instance.workerName(index);
        this.monitor = monitor;
        this.stopping = stopping;
        this.client = Client.of(
                new KafkaConsumer<>(new ClientConfigs(instance.settings()).member(name, index)), instance.observer());
        this.consumer = client.api();
        this.committer = new Committer(instance, name);
        TaskEnvironment environment =
                new TaskEnvironment(instance.plan(), instance.layout(), name, Worker::print, instance.log());
        this.takeover = new Takeover(instance, environment, monitor);
        this.tasks = new TaskSet(instance, name, consumer, takeover, environment.partials());
        this.schedule = new CommitSchedule(instance.settings());
    }

    @SuppressWarnings("SystemOut") // What print() is for.
    private static void print(String line) {
        System.out.println(line);
    }

    /** Returns after a last commit when told to stop, and throws on a fatal error. */
    void run() {
        try {
            consumer.subscribe(
                    instance.plan().stages().stream().map(Stage::topic).toList(), this);
            while (!stopping.getAsBoolean()) {
                guarded(this::cycle);
            }
            guarded(this::commit);
        } finally {
            closed = true;
            tasks.removeAll();
            committer.close();
            takeover.close();
            client.close(kafka -> kafka.close(CloseOptions.timeout(CLOSE_TIMEOUT)));
        }
    }

    private void cycle() {
        instance.observer().workerAlive(name, member, System.currentTimeMillis());
        committer.connect();
        ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(waitMillis));
        if (fatal != null) {
            throw fatal;
        }
        tasks.offer(records);
        long start = System.currentTimeMillis();
        tasks.takeOver(start);

        ClusterView view = monitor.view();
        boolean more;
        long now;
        long commitIn;
        TaskSet.Pending pending;
        do {
            more = tasks.work(view);
            now = System.currentTimeMillis();
            if (more || !records.isEmpty()) {
                lastBusyAt = now;
            }
            pending = tasks.pending(view);
            boolean backlog = pending.backlog() && now - lastBusyAt < STARVED_MILLIS;
            commitIn = schedule.dueIn(pending.urgency(), pending.bytes(), backlog, now);
        } while (more && commitIn > 0 && now - start < MAX_WORK_MILLIS);

        if (commitIn <= 0) {
            commit();
        }
        if (pending.heldBack()) {
            monitor.refreshSoon();
        }
        tasks.regulate();
        waitMillis = more || takeover.busy() ? 0 : Math.max(0, Math.min(commitIn, MAX_WAIT_MILLIS));
    }

    private void commit() {
        List<OwnedTask> changed = tasks.pending(monitor.view()).tasks();
        if (changed.isEmpty()) {
            return;
        }
        long start = System.currentTimeMillis();
        countPartitions(changed);
        schedule.offerSettling(changed.stream()
                .<LongPredicate>map(task -> task.running()::offerSettling)
                .toList());
        committer.commit(changed, consumer::groupMetadata);
        schedule.committed(start, System.currentTimeMillis());
        if (changed.stream().anyMatch(task -> task.running().ended())) {
            monitor.refreshSoon();
        }
    }

    /** The monitor notices added partitions too, but up to a second late, in which a replay can close many windows. */
    private void countPartitions(List<OwnedTask> changed) {
        List<String> topics = changed.stream()
                .filter(task -> task.running().wantsPartitionCount())
                .map(task -> task.id.topic())
                .toList();
        if (!topics.isEmpty()) {
            instance.admin().describe(topics).forEach((topic, description) -> changed.stream()
                    .filter(task -> task.id.topic().equals(topic))
                    .forEach(task -> task.running()
                            .partitionsCounted(description.partitions().size())));
        }
    }

    /** The one way back from every failure that may pass: drop the producer and all live state, and take over afresh. */
    private void guarded(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            if (Failures.find(e, UnreleasedInstanceIdException.class) != null
                    || Thread.currentThread().isInterrupted()) {
                throw e;
            }
            Failures.throwIfFatal(e);
            long now = System.currentTimeMillis();
            boolean rebalanced = Failures.find(e, CommitFailedException.class) != null;
            if (rebalanced) {
                LOG.debug("A rebalance overtook a commit of {}, which repeats that work.", name);
            } else {
                instance.log().warn(name, now, () -> "Worker %s goes back to its last commit: %s"
                        .formatted(name, Text.printable(e, 500)));
            }
            instance.observer().transactionAborted(name, e);
            committer.close();
            tasks.restartAll(
                    now + Math.min((schedule.failed(!rebalanced, now) - 1) * BACKOFF_STEP_MILLIS, MAX_BACKOFF_MILLIS));
            waitMillis = MAX_WAIT_MILLIS;
        }
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        member = true;
        tasks.add(partitions);
        monitor.fenceDeparted();
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        try {
            if (!closed) {
                guarded(this::commit);
            }
        } catch (RuntimeException e) {
            fatal = e;
        }
        tasks.remove(partitions);
    }

    /** Others may own them already, so nothing is committed. No transaction is open between commits. */
    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        member = false;
        tasks.remove(partitions);
    }
}
