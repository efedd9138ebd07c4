package dev.tidemark.internal.task;

/**
 * A histogram of how many milliseconds records lag behind the largest timestamp before them. Each power of two has four
 * buckets, so a bound read from it is at most a quarter too high.
 */
public final class Disorder {
    /** The last bucket takes everything from some 87 days up. */
    private static final int BUCKETS = 128;

    private final long[] counts = new long[BUCKETS];
    private long largest;

    /** Counts one record; {@code millis} is 0 for one that is in order. */
    public void record(long millis) {
        counts[bucketOf(millis)]++;
        largest = Math.max(largest, millis);
    }

    public void add(Disorder other) {
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            counts[bucket] += other.counts[bucket];
        }
        largest = Math.max(largest, other.largest);
    }

    /** How many records lag by at most {@code millis}. Exact if that is one less than a power of two. */
    public long countUpTo(long millis) {
        long sum = 0;
        for (int bucket = bucketOf(millis); bucket >= 0; bucket--) {
            sum += counts[bucket];
        }
        return sum;
    }

    /** A bound that at most one record in a thousand exceeds; -1 if none was counted. */
    public long suggestedBound() {
        long total = countUpTo(Long.MAX_VALUE);
        long needed = total - total / 1000;
        long seen = 0;
        for (int bucket = 0; bucket < BUCKETS - 1 && total > 0; bucket++) {
            seen += counts[bucket];
            if (seen >= needed) {
                return Math.min(largest, lastOf(bucket));
            }
        }
        return total == 0 ? -1 : largest;
    }

    private static int bucketOf(long millis) {
        if (millis < 4) {
            return (int) millis;
        }
        int shift = 61 - Long.numberOfLeadingZeros(millis);
        return Math.min(BUCKETS - 1, 4 * shift + (int) (millis >> shift));
    }

    private static long lastOf(int bucket) {
        return bucket < 4 ? bucket : ((5L + bucket % 4) << (bucket / 4 - 1)) - 1;
    }
}
