package dev.tidemark.internal.plan;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.operator.join.TableRow;
import dev.tidemark.streams.GlobalTable;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** An instance's copy of a global table. */
public final class GlobalRows<K, V> implements GlobalTable<K, V>, InstanceInput {
    private final String topic;
    private final TableDecoder decoder;
    private final Map<Object, Object> rows = new ConcurrentHashMap<>();
    private final Map<Integer, Long> positions = new ConcurrentHashMap<>();
    private volatile boolean opened;

    public GlobalRows(String topic, TableDecoder decoder) {
        this.topic = topic;
        this.decoder = decoder;
    }

    @Override
    public String topic() {
        return topic;
    }

    @Override
    @SuppressWarnings("unchecked") // The decoder was made for this type.
    public @Nullable V get(K key) {
        return (V) find(key);
    }

    public @Nullable Object find(Object key) {
        if (!opened) {
            throw new TidemarkException(
                    "Global table '%s' is read before the application has started.".formatted(topic),
                    "Read it inside a function, not while the pipeline is being declared.");
        }
        return rows.get(comparable(Objects.requireNonNull(key, "A global table has no null key")));
    }

    @Override
    public void open(Layout layout) {
        opened = true;
    }

    @Override
    public void accept(byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
        TableRow row = decoder.decode(topic, headers, key, value, -1);
        Object name = row.key();
        Object content = row.value();
        if (name == null) {
            throw new IllegalArgumentException("its key is null");
        } else if (content == null) {
            rows.remove(comparable(name));
        } else {
            rows.put(comparable(name), content);
        }
    }

    private static Object comparable(Object key) {
        return key instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : key;
    }

    @Override
    public void readTo(int partition, long offset) {
        positions.put(partition, offset);
    }

    public long position(int partition) {
        return positions.getOrDefault(partition, 0L);
    }
}
