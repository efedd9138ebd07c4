package dev.tidemark.internal.operator.join;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.internal.store.StoredMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Each key's versions by time, from the one in force at the watermark on. */
final class TableVersions<K> {
    private final KeyedTable<K, StoredMap<Long, TableRow, NavigableMap<Long, TableRow>>> versions;

    TableVersions(StepState state, BinaryCodec<K> keys, BinaryCodec<TableRow> rows) {
        this.versions = state.sortedMaps("versions", keys, BinaryCodecs.LONG, rows, Long::compare);
    }

    /** The row in force at {@code time}, if any. */
    @Nullable
    Object at(K key, long time) {
        Map.Entry<Long, TableRow> version = versions.get(key).members().floorEntry(time);
        return version == null ? null : version.getValue().value();
    }

    /** Adds a version, and reports each time at which that leaves something to {@linkplain #prune prune}. */
    void put(K key, long time, TableRow row, LongConsumer pruneAt) {
        var own = versions.get(key);
        own.put(time, row);
        Long following = own.members().higherKey(time);
        if (row.value() == null || own.members().lowerKey(time) != null) {
            pruneAt.accept(time);
        }
        if (following != null) {
            pruneAt.accept(following);
        }
    }

    /** Drops the versions that no record from {@code time} on can see. */
    void prune(K key, long time) {
        var own = versions.get(key);
        Map.Entry<Long, TableRow> inForce = own.members().floorEntry(time);
        if (inForce != null) {
            boolean deleted = inForce.getValue().value() == null;
            List.copyOf(own.members().headMap(inForce.getKey(), deleted).keySet())
                    .forEach(own::remove);
        }
    }
}
