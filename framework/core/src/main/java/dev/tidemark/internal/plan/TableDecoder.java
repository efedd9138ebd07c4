package dev.tidemark.internal.plan;

import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.operator.join.TableRow;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Stands in a source for the deserializer of its values, and makes it a table: it sees keys and deletions too. */
public record TableDecoder(Deserializer<?> keys, Deserializer<?> values) implements Deserializer<TableRow> {
    public TableRow decode(
            String topic, Headers headers, byte @Nullable [] key, byte @Nullable [] value, long timestamp) {
        return new TableRow(
                key == null ? null : keys.deserialize(topic, headers, key),
                value == null ? null : values.deserialize(topic, headers, value),
                timestamp < 0 ? Watermarks.NO_TIMESTAMP : timestamp);
    }

    @Override
    public TableRow deserialize(String topic, byte @Nullable [] value) {
        return decode(topic, new RecordHeaders(), null, value, -1);
    }
}
