package dev.tidemark.internal.kafka;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.plan.Manifest;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;

/** The one-partition log of an application's manifests. A deployment appends to it only if it changes something. */
final class ManifestTopic {
    private static final Duration POLL = Duration.ofMillis(100);

    private final TidemarkSettings settings;
    private final ClusterAdmin admin;
    private final TopicPartition partition;

    ManifestTopic(TidemarkSettings settings, ClusterAdmin admin) {
        this.settings = settings;
        this.admin = admin;
        this.partition = new TopicPartition(nameOf(settings), 0);
    }

    static String nameOf(TidemarkSettings settings) {
        return settings.applicationId() + "-manifest";
    }

    Manifest read() {
        long end = Objects.requireNonNull(admin.endOffsets(List.of(partition)).get(partition));
        Manifest manifest = Manifest.EMPTY;
        if (end == 0) {
            return manifest;
        }
        long deadline = System.currentTimeMillis() + settings.startupTimeout().toMillis();
        try (KafkaConsumer<byte[], byte[]> reader =
                new KafkaConsumer<>(new ClientConfigs(settings).reader(partition.topic()))) {
            reader.assign(List.of(partition));
            reader.seekToBeginning(List.of(partition));
            while (reader.position(partition, settings.startupTimeout()) < end) {
                if (System.currentTimeMillis() > deadline) {
                    throw new TimeoutException("Reading " + partition.topic() + " timed out");
                }
                for (ConsumerRecord<byte[], byte[]> record : reader.poll(POLL)) {
                    manifest = manifest.then(Manifest.decode(record.value()));
                }
            }
        }
        return manifest;
    }

    /** Returns what the log then says, which is not {@code manifest} if another instance got in first. */
    Manifest append(Manifest manifest) {
        try (KafkaProducer<byte[], byte[]> writer =
                new KafkaProducer<>(new ClientConfigs(settings).producer(partition.topic()))) {
            Future<RecordMetadata> sent =
                    writer.send(new ProducerRecord<>(partition.topic(), 0, null, manifest.encode()));
            writer.flush();
            return sent.get().offset() == 0 ? manifest : read();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw new KafkaException(e.getCause());
        }
    }
}
