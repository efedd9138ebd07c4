package dev.tidemark.internal.operator.join;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.operator.Watermarks;
import java.time.Duration;

/** How far after a record its partners may lie, in milliseconds, both ends included. Empty if lower is above upper. */
public record Interval(long lower, long upper) {
    private static final Duration FARTHEST = Duration.ofMillis(Long.MAX_VALUE);

    public static Interval between(Duration lower, Duration upper) {
        if (lower.compareTo(upper) > 0) {
            throw new TidemarkException(
                    "An interval join has the lower bound %s, above its upper bound %s.".formatted(lower, upper),
                    "Swap them.");
        }
        if (lower.compareTo(FARTHEST.negated()) < 0 || upper.compareTo(FARTHEST) > 0) {
            throw new TidemarkException(
                    "An interval join has the bounds %s and %s.".formatted(lower, upper),
                    "Keep both within the range of a long in milliseconds.");
        }
        return new Interval(lower.toMillis(), upper.toMillis());
    }

    public Interval excluding(boolean lowerBound, boolean upperBound) {
        long from = lowerBound ? Watermarks.plus(lower, 1) : lower;
        long to = upperBound ? Math.max(upper - 1, -Long.MAX_VALUE) : upper;
        // At the ends of long a bound cannot move, though the interval is empty.
        boolean stuck = lower == upper && (lowerBound || upperBound) && from <= to;
        return stuck ? new Interval(1, 0) : new Interval(from, to);
    }

    /** The same interval as the other input sees it. */
    Interval mirrored() {
        return new Interval(-upper, -lower);
    }

    /** False if no timestamp lies between {@link #firstPartner} and {@link #lastPartner}, or either is off the scale. */
    boolean allowsPartners(long timestamp) {
        return lower <= upper
                && (lower <= 0 || timestamp <= Long.MAX_VALUE - lower)
                && (upper >= 0 || timestamp >= Long.MIN_VALUE - upper);
    }

    long firstPartner(long timestamp) {
        return Watermarks.plus(timestamp, lower);
    }

    long lastPartner(long timestamp) {
        return Watermarks.plus(timestamp, upper);
    }

    /** The watermark at which a record stops waiting. */
    long cleanUpTime(long timestamp) {
        return Watermarks.plus(timestamp, Math.max(upper, 0));
    }
}
