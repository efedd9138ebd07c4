package dev.tidemark.internal.store;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An entry of a {@link TimeTable}. Equal cells have the same time and key. */
public final class TimeCell<K, V> {
    long time;
    K key;
    int hash;

    /** Null only in a cell that serves as a search key. */
    @Nullable
    V value;

    /** Set if the committed layer may hold this cell. */
    byte @Nullable [] storedKey;

    boolean dirty;

    /** Null once removed. */
    TimeOrder.@Nullable Queue<K, V> queue;

    @Nullable
    TimeCell<K, V> previous;

    @Nullable
    TimeCell<K, V> next;

    TimeCell(long time, K key) {
        this.time = time;
        this.key = key;
        this.hash = hash(time, key);
    }

    public long time() {
        return time;
    }

    public K key() {
        return key;
    }

    public V value() {
        return Objects.requireNonNull(value);
    }

    static int hash(long time, Object key) {
        return key.hashCode() + spread(time);
    }

    /** Scatters times that are consecutive or evenly spaced. */
    static int spread(long time) {
        return (int) ((time * 0x9E3779B97F4A7C15L) >>> 32);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TimeCell<?, ?> cell && time == cell.time && key.equals(cell.key);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
