package dev.tidemark.internal.testing;

import dev.tidemark.internal.task.InputRecord;
import dev.tidemark.test.TestOutput;
import dev.tidemark.test.TestRecord;
import java.util.List;
import java.util.function.Supplier;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Decodes the new records of one topic. */
final class TopicOutput<T> extends TestOutput<T> {
    private final String topic;
    private final Supplier<List<InputRecord>> newRecords;
    private final Deserializer<T> deserializer;

    TopicOutput(String topic, Supplier<List<InputRecord>> newRecords, Deserializer<T> deserializer) {
        super(topic);
        this.topic = topic;
        this.newRecords = newRecords;
        this.deserializer = deserializer;
    }

    @Override
    public List<TestRecord<T>> takeRecords() {
        return newRecords.get().stream()
                .<TestRecord<T>>map(record ->
                        new Decoded<>(record, deserializer.deserialize(topic, record.headers(), record.value())))
                .toList();
    }

    private record Decoded<T>(InputRecord stored, T value) implements TestRecord<T> {
        @Override
        public byte @Nullable [] keyBytes() {
            return stored.key();
        }

        @Override
        public long timestamp() {
            return stored.timestamp();
        }

        @Override
        public Headers headers() {
            return stored.headers();
        }

        @Override
        public String toString() {
            return key() + "=" + value + " at " + timestamp();
        }
    }
}
