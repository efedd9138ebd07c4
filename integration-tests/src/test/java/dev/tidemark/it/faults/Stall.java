package dev.tidemark.it.faults;

import static dev.tidemark.it.faults.Outcomes.patiently;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * Holds a worker in mid-transaction, after it has written to a shuffle, for as long as a file exists. A transaction is
 * otherwise open too briefly to be hit on purpose.
 */
public final class Stall implements ProducerInterceptor<byte[], byte[]> {
    private final AtomicInteger unacknowledged = new AtomicInteger();
    private Path trigger;
    private boolean wroteShuffle;

    static Map<String, Object> whileExists(Path trigger) {
        return Map.of("interceptor.classes", Stall.class.getName(), "stall.trigger", trigger.toString());
    }

    /** Returns once the broker has the first records of the stalled transaction. */
    static void begin(Path trigger) throws IOException {
        Files.deleteIfExists(signal(trigger));
        Files.createFile(trigger);
        patiently("a stalled transaction").until(() -> Files.exists(signal(trigger)));
    }

    private static Path signal(Path trigger) {
        return Path.of(trigger + ".reached");
    }

    @Override
    public void configure(Map<String, ?> config) {
        trigger = Path.of(config.get("stall.trigger").toString());
    }

    @Override
    public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
        if (wroteShuffle && record.topic().endsWith("-changelog") && Files.exists(trigger)) {
            patiently("acknowledgements").until(() -> unacknowledged.get() == 0);
            try {
                Files.writeString(signal(trigger), "");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            patiently("the end of the stall").until(() -> !Files.exists(trigger));
        }
        wroteShuffle = record.topic().endsWith("-shuffle");
        unacknowledged.incrementAndGet();
        return record;
    }

    @Override
    public void onAcknowledgement(RecordMetadata metadata, Exception failure) {
        unacknowledged.decrementAndGet();
    }

    @Override
    public void close() {}
}
