package dev.tidemark.internal.store;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cached cells by time. Many cells share a time, so order is kept among the times alone. */
final class TimeOrder<K, V> {
    private Map<Long, TimeSlot<K, V>> byTime = new HashMap<>();

    /** The time of every slot. Those of slots that have gone stay until they come first, or are the majority. */
    private TimeHeap times = new TimeHeap();

    private @Nullable TimeSlot<K, V> earliest;
    private @Nullable TimeSlot<K, V> lastUsed;

    @Nullable
    TimeCell<K, V> first() {
        return earliest == null ? null : earliest.first();
    }

    @Nullable
    TimeCell<K, V> get(long time, K key) {
        TimeSlot<K, V> slot = existing(time);
        return slot == null ? null : slot.get(key);
    }

    /** The slot of that time, to which the caller must add a cell at once. */
    TimeSlot<K, V> slotFor(long time) {
        TimeSlot<K, V> slot = existing(time);
        if (slot == null) {
            slot = new TimeSlot<>(time);
            byTime.put(time, slot);
            times.add(time);
            if (earliest == null || time < earliest.time) {
                earliest = slot;
            }
        }
        return slot;
    }

    private @Nullable TimeSlot<K, V> existing(long time) {
        if (lastUsed == null || lastUsed.time != time) {
            lastUsed = byTime.get(time);
        }
        return lastUsed;
    }

    void remove(TimeCell<K, V> cell) {
        TimeSlot<K, V> slot = cell.slot;
        slot.remove(cell);
        if (slot.isEmpty()) {
            byTime.remove(slot.time);
            lastUsed = null;
            if (times.size() > 2 * byTime.size() + 16) {
                dropStaleTimes();
            }
            if (earliest != null && earliest.time == slot.time) {
                earliest = findEarliest();
            }
        }
    }

    /** Rebuilds the map too, since walking one costs as much as the most that it has ever held. */
    private void dropStaleTimes() {
        byTime = new HashMap<>(byTime);
        times = new TimeHeap();
        byTime.keySet().forEach(times::add);
    }

    private @Nullable TimeSlot<K, V> findEarliest() {
        for (; times.size() > 0; times.removeSmallest()) {
            TimeSlot<K, V> slot = byTime.get(times.smallest());
            if (slot != null) {
                return slot;
            }
        }
        return null;
    }

    void clear() {
        byTime = new HashMap<>();
        times = new TimeHeap();
        earliest = null;
        lastUsed = null;
    }
}
