package dev.tidemark.internal.store;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Cached cells by time, and within one time by arrival. Many cells share a time, so the tree is only touched when a
 * time gains its first cell or loses its last.
 */
final class TimeOrder<K, V> {
    private static final int RECENT_BITS = 10;

    private final TreeMap<Long, Queue<K, V>> queues = new TreeMap<>();

    /** Queues that were added to lately, by a hash of their time. An empty one has left the tree. */
    @SuppressWarnings("unchecked")
    private final @Nullable Queue<K, V>[] recent = (Queue<K, V>[]) new Queue<?, ?>[1 << RECENT_BITS];

    private @Nullable Queue<K, V> earliest;

    /** The cells of one time. */
    static final class Queue<K, V> {
        private final long time;
        private @Nullable TimeCell<K, V> head;
        private @Nullable TimeCell<K, V> tail;

        Queue(long time) {
            this.time = time;
        }
    }

    @Nullable
    TimeCell<K, V> first() {
        return earliest == null ? null : earliest.head;
    }

    void add(TimeCell<K, V> cell) {
        Queue<K, V> queue = queueOf(cell.time);
        cell.queue = queue;
        cell.previous = queue.tail;
        if (queue.tail == null) {
            queue.head = cell;
        } else {
            queue.tail.next = cell;
        }
        queue.tail = cell;
    }

    void remove(TimeCell<K, V> cell) {
        Queue<K, V> queue = Objects.requireNonNull(cell.queue);
        if (cell.previous == null) {
            queue.head = cell.next;
        } else {
            cell.previous.next = cell.next;
        }
        if (cell.next == null) {
            queue.tail = cell.previous;
        } else {
            cell.next.previous = cell.previous;
        }
        cell.queue = null;
        cell.previous = null;
        cell.next = null;
        if (queue.head == null) {
            queues.remove(queue.time);
            if (queue == earliest) {
                Map.Entry<Long, Queue<K, V>> following = queues.firstEntry();
                earliest = following == null ? null : following.getValue();
            }
        }
    }

    void clear() {
        queues.clear();
        Arrays.fill(recent, null);
        earliest = null;
    }

    private Queue<K, V> queueOf(long time) {
        int slot = TimeCell.spread(time) >>> (Integer.SIZE - RECENT_BITS);
        Queue<K, V> queue = recent[slot];
        if (queue == null || queue.time != time || queue.head == null) {
            queue = queues.computeIfAbsent(time, Queue::new);
            recent[slot] = queue;
            if (earliest == null || time < earliest.time) {
                earliest = queue;
            }
        }
        return queue;
    }
}
