package dev.tidemark.functions;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Turns a pair of an interval join into any number of results. In an outer join, a missing partner is null. */
@FunctionalInterface
public interface ProcessJoinFunction<A extends @Nullable Object, B extends @Nullable Object, R> extends Serializable {
    /** Hands the results of one pair to {@code out}. */
    void processElement(A left, B right, Context context, Collector<R> out);

    /** The times of a pair, in epoch milliseconds. Valid only during the call that it was passed to. */
    interface Context {
        /** The left record's timestamp; {@code Long.MIN_VALUE} if it is missing. */
        long getLeftTimestamp();

        /** The right record's timestamp; {@code Long.MIN_VALUE} if it is missing. */
        long getRightTimestamp();

        /** The timestamp of the results: the later of the two, or the time at which the wait for a partner ended. */
        long getTimestamp();

        /** Sends a value, which must not be null, to a side output. It is dropped if nobody reads that. */
        <X> void output(OutputTag<X> tag, X value);
    }
}
