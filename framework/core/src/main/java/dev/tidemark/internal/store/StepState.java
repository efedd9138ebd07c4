package dev.tidemark.internal.store;

import dev.tidemark.internal.codec.BinaryCodec;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Opens the tables of one step. Open each name once per task; the name is part of the stored format. Keys must not
 * change while stored. Tables hold no nulls.
 */
public final class StepState {
    private final LiveState state;
    private final String step;

    StepState(LiveState state, String step) {
        this.state = state;
        this.step = step;
    }

    public String step() {
        return step;
    }

    /** One value per key. */
    public <K, V> KeyedTable<K, StoredValue<V>> values(String name, BinaryCodec<K> keys, BinaryCodec<V> values) {
        return keyed(name, keys, () -> new StoredValue<>(values));
    }

    /** One list per key, logged per element. */
    public <K, V> KeyedTable<K, StoredList<V>> lists(String name, BinaryCodec<K> keys, BinaryCodec<V> elements) {
        return keyed(name, keys, () -> new StoredList<>(elements));
    }

    /** One map per key, logged per member. The member codec must be canonical, as that of a key. */
    public <K, M, V> KeyedTable<K, StoredMap<M, V, Map<M, V>>> maps(
            String name, BinaryCodec<K> keys, BinaryCodec<M> members, BinaryCodec<V> values) {
        return keyed(name, keys, () -> new StoredMap<M, V, Map<M, V>>(new SmallMap<>(), members, values));
    }

    /** As {@link #maps}, with members in the given order. */
    public <K, M, V> KeyedTable<K, StoredMap<M, V, NavigableMap<M, V>>> sortedMaps(
            String name, BinaryCodec<K> keys, BinaryCodec<M> members, BinaryCodec<V> values, Comparator<M> order) {
        return keyed(name, keys, () -> new StoredMap<M, V, NavigableMap<M, V>>(new TreeMap<>(order), members, values));
    }

    /** Values by time and key, taken out earliest first: window contents by window end, or timers. */
    public <K, V> TimeTable<K, V> byTime(String name, BinaryCodec<K> keys, BinaryCodec<V> values) {
        return state.register(new TimeTable<>(state, step, name, keys, values));
    }

    private <K, E extends StoredEntry> KeyedTable<K, E> keyed(String name, BinaryCodec<K> keys, Supplier<E> empty) {
        return state.register(new KeyedTable<>(state, step, name, keys, empty));
    }
}
