package dev.tidemark.internal.kafka;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.plan.WatermarkEntry;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.task.OutputRecord;
import dev.tidemark.internal.task.TaskCommit;
import dev.tidemark.internal.task.TaskId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * Writes the outputs, state and offsets of a worker's tasks as one transaction. It is open only within
 * {@link #commit}, so slow user code cannot time it out, and a crash rarely leaves one behind.
 */
final class Committer implements AutoCloseable {
    /** The producer reports no error for a refused batch of several records: it splits it, and may never get anywhere. */
    private static final int MAX_SPLITS = 20;

    private @Nullable Metric splitCount;
    private final Instance instance;
    private final String worker;
    private @Nullable Client<KafkaProducer<byte[], byte[]>> producer;

    /** The commit's own exception may not say which record was refused, or why. */
    private record SendFailure(TaskId task, String topic, Exception cause) {}

    private record Share(OwnedTask owner, TaskCommit commit) {}

    Committer(Instance instance, String worker) {
        this.instance = instance;
        this.worker = worker;
    }

    /** Makes sure of a producer. Creating one settles whatever transaction this worker's name had open. */
    KafkaProducer<byte[], byte[]> connect() {
        if (producer == null) {
            Map<String, Object> config = new ClientConfigs(instance.settings()).transactionalProducer(worker);
            producer = Client.of(new KafkaProducer<>(config), instance.observer());
            splitCount = producer.api().metrics().values().stream()
                    .filter(metric -> metric.metricName().name().equals("batch-split-total"))
                    .findAny()
                    .orElse(null);
            producer.api().initTransactions();
        }
        return producer.api();
    }

    /** After an exception the outcome is unknown: the tasks must be dropped, and this object closed before reuse. */
    void commit(List<OwnedTask> tasks, Supplier<ConsumerGroupMetadata> group) {
        List<Share> shares = tasks.stream()
                .map(task -> new Share(task, task.running().prepareCommit(false)))
                .toList();
        instance.observer().committing(tasks.stream().map(task -> task.id).toList());
        long start = System.nanoTime();
        long now = System.currentTimeMillis();
        long[] checkpoints = transact(shares, group.get(), now);
        instance.observer().transactionCommitted(worker, System.nanoTime() - start);
        for (int i = 0; i < checkpoints.length; i++) {
            OwnedTask owner = shares.get(i).owner();
            TaskCommit commit = shares.get(i).commit();
            ChangelogMark mark =
                    new ChangelogMark(instance.layout().idOf(owner.changelog.topic()), checkpoints[i] + 1, now);
            instance.observer()
                    .taskCommitted(owner.running(), commit, owner.running().committed(commit, mark));
        }
    }

    /** Returns the offset of each task's checkpoint. */
    private long[] transact(List<Share> shares, ConsumerGroupMetadata group, long now) {
        KafkaProducer<byte[], byte[]> kafka = connect();
        AtomicReference<SendFailure> firstFailure = new AtomicReference<>();
        double splitsBefore = splits();
        try {
            kafka.beginTransaction();
            List<Future<RecordMetadata>> checkpoints = new ArrayList<>();
            Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
            for (Share share : shares) {
                checkpoints.add(send(kafka, share, now, firstFailure));
                // Every task sends its offset, moved or not: only this makes the group check that we are still a
                // member.
                offsets.put(
                        share.owner().input,
                        new OffsetAndMetadata(
                                share.commit().nextOffset(),
                                share.commit().progress().encode()));
            }
            publishWatermarks(kafka, shares, now, firstFailure);
            kafka.sendOffsetsToTransaction(offsets, group);
            kafka.commitTransaction();
            long[] written = new long[shares.size()];
            for (int i = 0; i < written.length; i++) {
                written[i] = checkpoints.get(i).get().offset();
            }
            return written;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException | RuntimeException e) {
            SendFailure refused = firstFailure.get();
            TidemarkException fatal = refused == null
                    ? null
                    : Failures.explain(
                            splits() - splitsBefore > MAX_SPLITS
                                    ? new RecordBatchTooLargeException(
                                            "it was split and sent again until the transaction failed")
                                    : refused.cause(),
                            " when task %s wrote to topic '%s'".formatted(refused.task(), refused.topic()));
            throw fatal != null ? fatal : e instanceof KafkaException same ? same : new KafkaException(e);
        }
    }

    private double splits() {
        return splitCount == null ? 0 : ((Number) splitCount.metricValue()).doubleValue();
    }

    private static Future<RecordMetadata> send(
            KafkaProducer<byte[], byte[]> kafka, Share share, long now, AtomicReference<SendFailure> firstFailure) {
        Callback callback = noting(share.owner().id, firstFailure);
        Long stamp = now;
        Future<RecordMetadata> last = null;
        for (OutputRecord output : share.commit().outputs()) {
            Long timestamp = output.timestamp() == null ? stamp : output.timestamp();
            last = kafka.send(
                    new ProducerRecord<>(
                            output.topic(),
                            output.partition(),
                            timestamp,
                            output.key(),
                            output.value(),
                            output.headers()),
                    callback);
        }
        TopicPartition changelog = share.owner().changelog;
        Integer partition = changelog.partition();
        for (Change change : share.commit().changes()) {
            last = kafka.send(
                    new ProducerRecord<>(changelog.topic(), partition, stamp, change.key(), change.value()), callback);
        }
        return Objects.requireNonNull(last);
    }

    private void publishWatermarks(
            KafkaProducer<byte[], byte[]> kafka,
            List<Share> shares,
            long now,
            AtomicReference<SendFailure> firstFailure) {
        List<WatermarkEntry> entries = shares.stream()
                .flatMap(share -> share.commit().watermarks().stream())
                .toList();
        for (ProducerRecord<byte[], byte[]> record : WatermarkWriter.recordsOf(entries, kafka, instance.admin(), now)) {
            var unused = kafka.send(record, noting(shares.get(0).owner().id, firstFailure));
        }
    }

    private static Callback noting(TaskId task, AtomicReference<SendFailure> firstFailure) {
        return (metadata, failure) -> {
            if (failure != null) {
                firstFailure.compareAndSet(
                        null, new SendFailure(task, metadata == null ? "?" : metadata.topic(), failure));
            }
        };
    }

    /** Drops the producer. The next one aborts its transaction, or learns that it was committed. */
    @Override
    public void close() {
        if (producer != null) {
            producer.close(kafka -> kafka.close(Duration.ZERO));
            producer = null;
        }
    }
}
