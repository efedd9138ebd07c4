package dev.tidemark.internal.operator.join;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.operator.Watermarks;
import org.jspecify.annotations.Nullable;

/**
 * One record of a table's topic.
 *
 * @param key null if the record has none, and once it has crossed the shuffle, which carries keys by itself
 * @param value null for a deletion
 * @param writtenAt the Kafka timestamp; it does not cross the shuffle either
 */
public record TableRow(@Nullable Object key, @Nullable Object value, long writtenAt) {
    public static BinaryCodec<TableRow> codec(BinaryCodec<Object> values) {
        return BinaryCodecs.of(
                (row, out) -> {
                    Object value = row.value();
                    out.writeBoolean(value != null);
                    if (value != null) {
                        values.write(value, out);
                    }
                },
                in -> new TableRow(null, in.readBoolean() ? values.read(in) : null, Watermarks.NO_TIMESTAMP));
    }
}
