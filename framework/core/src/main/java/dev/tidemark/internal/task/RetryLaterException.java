package dev.tidemark.internal.task;

import dev.tidemark.internal.Causes;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.net.http.HttpTimeoutException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.errors.RetriableException;

/** A codec could not reach a service that it needs. The record is not at fault, so the task starts over. */
public final class RetryLaterException extends RuntimeException {
    /** How long to wait before trying the service again. */
    public static final long PAUSE_MILLIS = 1000;

    private static final long serialVersionUID = 1;

    private RetryLaterException(Throwable cause) {
        super(cause.toString(), cause);
    }

    static void throwIfRetriable(RuntimeException failure) {
        if (isRetriable(failure)) {
            throw of(failure);
        }
    }

    static RetryLaterException of(RuntimeException retriable) {
        return retriable instanceof RetryLaterException same ? same : new RetryLaterException(retriable);
    }

    /** IOException as such does not count: parsers throw it for bad bytes. */
    static boolean isRetriable(Throwable failure) {
        return Causes.of(failure)
                .anyMatch(cause -> cause instanceof RetriableException
                        || cause instanceof SocketException
                        || cause instanceof SocketTimeoutException
                        || cause instanceof UnknownHostException
                        || cause instanceof HttpTimeoutException
                        || cause instanceof TimeoutException);
    }
}
