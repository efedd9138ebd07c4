package dev.tidemark.internal.task;

import java.util.Arrays;

/** The minimum of an array that changes one element at a time, in logarithmic time per change. */
final class MinTree {
    /** Element i is at {@code size + i}; node n is the minimum of 2n and 2n + 1. */
    private final long[] nodes;

    private final int size;

    MinTree(int size) {
        this.size = Math.max(1, size);
        this.nodes = new long[2 * this.size];
        Arrays.fill(nodes, Long.MAX_VALUE);
    }

    void set(int index, long value) {
        int node = size + index;
        nodes[node] = value;
        for (; node > 1; node >>= 1) {
            long lower = Math.min(nodes[node], nodes[node ^ 1]);
            if (nodes[node >> 1] == lower) {
                return;
            }
            nodes[node >> 1] = lower;
        }
    }

    long min() {
        return nodes[1];
    }
}
