package dev.tidemark.internal.store;

/**
 * When a task's changes travel in bundles.
 *
 * @param minChanges the size from which a commit counts as heavy
 * @param capacity roughly the memory that a task's bundles and their index may take
 * @param calmMillis how long after the last heavy commit the bundles are settled
 */
public record Bundling(int minChanges, long capacity, long calmMillis) {
    public static final Bundling NEVER = new Bundling(Integer.MAX_VALUE, 0, 0);

    private static final int MIN_CHANGES = 256;
    private static final long MAX_CAPACITY = 16 << 20;
    private static final int HEAP_SHARE = 32;
    private static final long CALM_MILLIS = 5000;

    /** The heap is shared among all the application's tasks with state, since one instance may come to run them all. */
    public static Bundling among(int statefulTasks) {
        long share = Runtime.getRuntime().maxMemory() / HEAP_SHARE / Math.max(1, statefulTasks);
        return new Bundling(MIN_CHANGES, Math.min(MAX_CAPACITY, share), CALM_MILLIS);
    }
}
