package dev.tidemark.internal.store;

import java.util.Arrays;

/** Times, of which the smallest can be seen and taken out. A binary heap without boxing. */
final class TimeHeap {
    private long[] times = new long[4];
    private int size;

    int size() {
        return size;
    }

    /** It must not be empty. */
    long smallest() {
        return times[0];
    }

    void add(long time) {
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
        }
        int at = size++;
        while (at > 0 && times[(at - 1) / 2] > time) {
            times[at] = times[(at - 1) / 2];
            at = (at - 1) / 2;
        }
        times[at] = time;
    }

    void removeSmallest() {
        long last = times[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && times[child + 1] < times[child]) {
                child++;
            }
            if (last <= times[child]) {
                break;
            }
            times[at] = times[child];
            at = child;
        }
        times[at] = last;
    }
}
