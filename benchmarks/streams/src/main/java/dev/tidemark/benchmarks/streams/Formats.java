package dev.tidemark.benchmarks.streams;

import dev.tidemark.benchmarks.common.Json;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import tools.jackson.databind.ObjectReader;

/** JSON at the edges, and plain numbers in repartition topics and stores, so that JSON is parsed only once. */
final class Formats {
    static final Serde<long[]> LONGS = Serdes.serdeFrom(
            (topic, values) -> values == null ? null : encode(values),
            (topic, bytes) -> bytes == null ? null : decode(bytes));

    private Formats() {}

    static <T> Serde<T> json(Class<T> type) {
        ObjectReader reader = Json.reader(type);
        return Serdes.serdeFrom((topic, value) -> Json.bytes(value), (topic, bytes) -> reader.readValue(bytes));
    }

    private static byte[] encode(long[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Long.BYTES);
        for (long value : values) {
            bytes.putLong(value);
        }
        return bytes.array();
    }

    private static long[] decode(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        long[] values = new long[bytes.length / Long.BYTES];
        Arrays.setAll(values, i -> buffer.getLong(i * Long.BYTES));
        return values;
    }
}
