package dev.tidemark.internal.operator;

import java.time.Instant;

/** The ends of event time, and arithmetic that stops at them. */
public final class Watermarks {
    /** Before any record. */
    public static final long START = Long.MIN_VALUE;

    /** After the last record. */
    public static final long END = Long.MAX_VALUE;

    /** The timestamp of a result that has no event time, such as that of a processing-time timer. */
    public static final long NO_TIMESTAMP = Long.MIN_VALUE;

    private Watermarks() {}

    public static long plus(long time, long millis) {
        long sum = time + millis;
        return ((time ^ sum) & (millis ^ sum)) >= 0 ? sum : (millis > 0 ? END : START);
    }

    public static long minus(long time, long millis) {
        long difference = time - millis;
        return ((time ^ millis) & (time ^ difference)) >= 0 ? difference : (millis < 0 ? END : START);
    }

    /** A time as people read it. */
    public static String format(long time) {
        if (time == START) {
            return "the start of time";
        }
        return time == END ? "the end of time" : Instant.ofEpochMilli(time).toString();
    }
}
