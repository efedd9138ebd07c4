package dev.tidemark.internal.operator.join;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.internal.store.StoredMap;
import dev.tidemark.internal.store.TimeCell;
import dev.tidemark.internal.store.TimeTable;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.ObjLongConsumer;

/** The records of one input that wait for partners, by key and timestamp, with the timers that end their wait. */
final class JoinBuffer<K> {
    private static final Comparator<Position> ORDER =
            Comparator.comparingLong(Position::timestamp).thenComparingInt(Position::arrival);
    private static final BinaryCodec<Position> POSITIONS = BinaryCodecs.of(
            (position, out) -> {
                out.writeSortableLong(position.timestamp());
                out.writeVarInt(position.arrival());
            },
            in -> new Position(in.readSortableLong(), in.readVarInt()));

    final IntervalJoinSpec.Input input;
    final Interval interval;
    final TimeTable<K, Boolean> timers;
    private final KeyedTable<K, StoredMap<Position, Waiting, NavigableMap<Position, Waiting>>> records;

    /** {@code arrival} numbers the records of one timestamp. */
    private record Position(long timestamp, int arrival) {}

    /** Only records of an outer input are ever {@code unmatched}, so an inner join logs each record once. */
    private record Waiting(Object value, boolean unmatched) {}

    JoinBuffer(StepState state, String name, BinaryCodec<K> keys, IntervalJoinSpec.Input input, Interval interval) {
        this.input = input;
        this.interval = interval;
        BinaryCodec<Waiting> waiting = BinaryCodecs.of(
                (record, out) -> {
                    input.codec().write(record.value(), out);
                    out.writeBoolean(record.unmatched());
                },
                in -> new Waiting(input.codec().read(in), in.readBoolean()));
        this.records = state.sortedMaps(name, keys, POSITIONS, waiting, ORDER);
        this.timers = state.byTime(name + "-timers", keys, BinaryCodecs.MARKER);
    }

    void add(K key, Object value, long timestamp, boolean matched, long watermark) {
        var buffer = records.get(key);
        Position before = buffer.members().floorKey(new Position(timestamp, Integer.MAX_VALUE));
        int arrival = before != null && before.timestamp() == timestamp ? before.arrival() + 1 : 0;
        buffer.put(new Position(timestamp, arrival), new Waiting(value, input.outer() && !matched));
        if (arrival == 0) {
            // A timer at the watermark waits for the next rise anyway, and its time would be late downstream.
            timers.put(Math.max(interval.cleanUpTime(timestamp), Watermarks.plus(watermark, 1)), key, true);
        }
    }

    /** Visits the key's records from {@code first} to {@code last}, which now have a partner; false if none. */
    boolean match(K key, long first, long last, ObjLongConsumer<Object> partners) {
        var buffer = records.get(key);
        boolean found = false;
        for (Map.Entry<Position, Waiting> entry : buffer.members()
                .subMap(new Position(first, 0), true, new Position(last, Integer.MAX_VALUE), true)
                .entrySet()) {
            Waiting partner = entry.getValue();
            if (partner.unmatched()) {
                buffer.put(entry.getKey(), new Waiting(partner.value(), false));
            }
            partners.accept(partner.value(), entry.getKey().timestamp());
            found = true;
        }
        return found;
    }

    /** Removes the records whose wait the timer ends. They are gone as they are reported, so none is matched later. */
    void cleanUp(TimeCell<K, Boolean> timer, ObjLongConsumer<Object> unmatched) {
        var buffer = records.get(timer.key());
        Map.Entry<Position, Waiting> oldest = buffer.members().firstEntry();
        while (oldest != null && interval.cleanUpTime(oldest.getKey().timestamp()) <= timer.time()) {
            buffer.remove(oldest.getKey());
            if (oldest.getValue().unmatched()) {
                unmatched.accept(oldest.getValue().value(), oldest.getKey().timestamp());
            }
            oldest = buffer.members().firstEntry();
        }
    }
}
