package dev.tidemark.test;

import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * One partition of a source topic. Each method but {@link #partition} returns this, once its effects are committed.
 *
 * @param <T> the type of the values
 */
public interface TestInput<T> {
    /** Another partition of the same topic. */
    TestInput<T> partition(int partition);

    /** Sends a value with no key, and the wall clock as its Kafka timestamp. */
    TestInput<T> send(@Nullable T value);

    /** Sends a value with no key, and a Kafka timestamp in epoch milliseconds. A negative one means none. */
    TestInput<T> send(@Nullable T value, long timestamp);

    /** Sends a record with a key in UTF-8, and headers. */
    TestInput<T> send(@Nullable String key, @Nullable T value, long timestamp, Header... headers);

    /** Sends bytes as they are. */
    TestInput<T> sendRaw(byte @Nullable [] key, byte @Nullable [] value, long timestamp, Header... headers);

    /**
     * Makes the partition idle now, without the timeout, until its next record.
     *
     * @throws IllegalStateException if it has unread records, or the application is crashed
     */
    TestInput<T> idle();

    /** Stops reading the partition, like a slow consumer. Records queue up, and it does not go idle while any wait. */
    TestInput<T> pause();

    /** Reads what has queued up, and goes on reading. */
    TestInput<T> resume();
}
