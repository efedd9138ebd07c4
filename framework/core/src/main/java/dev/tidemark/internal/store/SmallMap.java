package dev.tidemark.internal.store;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A map that is one chain while it is small, as most maps of one key are. That saves a hash map's table, and the writes
 * to it that the garbage collector has to track. Its views are for reading only, and it holds no nulls.
 */
final class SmallMap<K, V> extends AbstractMap<K, V> {
    private static final int MAX_CHAIN = 16;

    private @Nullable Link<K, V> newest;

    /** Holds all entries once the chain has been too long. */
    private @Nullable Map<K, V> large;

    private static final class Link<K, V> {
        final int hash;
        final K key;
        V value;

        @Nullable
        Link<K, V> older;

        Link(K key, V value, @Nullable Link<K, V> older) {
            this.hash = key.hashCode();
            this.key = key;
            this.value = value;
            this.older = older;
        }

        boolean has(int otherHash, Object otherKey) {
            return hash == otherHash && key.equals(otherKey);
        }
    }

    @Override
    public @Nullable V get(Object key) {
        if (large != null) {
            return large.get(key);
        }
        int hash = key.hashCode();
        for (Link<K, V> link = newest; link != null; link = link.older) {
            if (link.has(hash, key)) {
                return link.value;
            }
        }
        return null;
    }

    @Override
    public boolean containsKey(Object key) {
        return get(key) != null;
    }

    @Override
    public @Nullable V put(K key, V value) {
        if (large != null) {
            return large.put(key, value);
        }
        int hash = key.hashCode();
        int length = 0;
        for (Link<K, V> link = newest; link != null; link = link.older, length++) {
            if (link.has(hash, key)) {
                V old = link.value;
                link.value = value;
                return old;
            }
        }
        newest = new Link<>(key, value, newest);
        if (length == MAX_CHAIN) {
            large = chained();
            newest = null;
        }
        return null;
    }

    @Override
    public @Nullable V remove(Object key) {
        if (large != null) {
            return large.remove(key);
        }
        int hash = key.hashCode();
        for (Link<K, V> link = newest, newer = null; link != null; newer = link, link = link.older) {
            if (link.has(hash, key)) {
                if (newer == null) {
                    newest = link.older;
                } else {
                    newer.older = link.older;
                }
                return link.value;
            }
        }
        return null;
    }

    @Override
    public boolean isEmpty() {
        return large == null ? newest == null : large.isEmpty();
    }

    @Override
    public void clear() {
        newest = null;
        large = null;
    }

    @Override
    public Set<Entry<K, V>> entrySet() {
        return Collections.unmodifiableMap(large == null ? chained() : large).entrySet();
    }

    private Map<K, V> chained() {
        Map<K, V> all = new HashMap<>();
        for (Link<K, V> link = newest; link != null; link = link.older) {
            all.put(link.key, link.value);
        }
        return all;
    }
}
