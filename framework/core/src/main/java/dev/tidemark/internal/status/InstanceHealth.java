package dev.tidemark.internal.status;

/**
 * Whether this instance should be left running, and whether it does its share of the work.
 *
 * @param detail the reason, in words
 */
public record InstanceHealth(boolean alive, boolean ready, String detail) {
    static InstanceHealth notReady(String detail) {
        return new InstanceHealth(true, false, detail);
    }

    static InstanceHealth notAlive(String detail) {
        return new InstanceHealth(false, false, detail);
    }
}
