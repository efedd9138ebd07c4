package dev.tidemark.state;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One map per key, stored per entry. Keys and values are not null, and keys are immutable. A value that was changed in
 * place is only stored by another {@link #put}.
 */
public interface MapState<K, V> {
    /** The value under {@code key}, or null if there is none. */
    @Nullable
    V get(K key);

    /** Whether there is a value under {@code key}. */
    default boolean contains(K key) {
        return get(key) != null;
    }

    /** Adds or replaces an entry. */
    void put(K key, V value);

    /** Adds or replaces entries. */
    default void putAll(Map<? extends K, ? extends V> entries) {
        entries.forEach(this::put);
    }

    /** Removes the entry, if there is one. */
    void remove(K key);

    /** An unmodifiable copy in no defined order, so the state can be changed while looping over it. */
    List<Map.Entry<K, V>> entries();

    /** The keys of {@link #entries}. */
    default List<K> keys() {
        return entries().stream().map(Map.Entry::getKey).toList();
    }

    /** The values of {@link #entries}. */
    default List<V> values() {
        return entries().stream().map(Map.Entry::getValue).toList();
    }

    /** Whether there is no entry. */
    boolean isEmpty();

    /** Removes all entries. */
    void clear();
}
