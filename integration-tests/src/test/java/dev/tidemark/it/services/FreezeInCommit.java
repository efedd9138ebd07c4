package dev.tidemark.it.services;

import dev.tidemark.internal.store.StateKeys;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Runs a test's code inside an open transaction: after a task's state changes are sent, and before its checkpoint. */
public final class FreezeInCommit implements ProducerInterceptor<byte[], byte[]> {
    private static final String ACTION = "test.in-commit";

    private Runnable action;
    private boolean changesSent;

    static Map<String, Object> running(Runnable action) {
        return Map.of("interceptor.classes", List.of(FreezeInCommit.class), ACTION, action);
    }

    @Override
    public void configure(Map<String, ?> config) {
        action = (Runnable) config.get(ACTION);
    }

    @Override
    public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
        if (record.topic().endsWith("-changelog")) {
            boolean checkpoint = Arrays.equals(record.key(), StateKeys.checkpoint());
            if (checkpoint && changesSent) {
                action.run();
            }
            changesSent = !checkpoint;
        }
        return record;
    }

    @Override
    public void close() {}
}
