package dev.tidemark.internal.operator;

import dev.tidemark.internal.codec.BinaryCodec;

/**
 * Folds the records of one key and pane into a partial result before the shuffle. A pane is a span of event time that
 * no window boundary divides; a record is only combined while its own partition's watermark is below its pane's last
 * millisecond. Shared by all threads.
 */
public interface Combining<A> {
    /** The last millisecond of the pane that holds {@code timestamp}. */
    long paneLast(long timestamp);

    /** The partial of one record. */
    A first(Object value);

    A add(A partial, Object value);

    BinaryCodec<A> codec();
}
