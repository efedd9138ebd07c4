package dev.tidemark.internal.dev;

import dev.tidemark.TidemarkException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Work on a thread of its own that stops by agreement, because an interrupt would break Kafka clients mid-call. */
abstract class Background implements AutoCloseable {

    private static final Logger log = LoggerFactory.getLogger(Background.class);

    private final CountDownLatch stop = new CountDownLatch(1);
    private final Thread thread;
    private volatile boolean failed;

    Background(String name) {
        thread = new Thread(this::runAndReport, name);
        thread.setDaemon(true);
    }

    /** Does the work, and returns soon after {@link #stopping()} turns true. */
    abstract void run();

    /** Frees {@link #run()} from a call that blocks. */
    void unblock() {}

    final void start() {
        thread.start();
    }

    final boolean stopping() {
        return stop.getCount() == 0;
    }

    /** Waits for this long, or until asked to stop. */
    final void pause(Duration duration) {
        try {
            var unused = stop.await(duration.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            stop.countDown();
        }
    }

    /** Waits until the work has ended. */
    final void join() {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    final boolean failed() {
        return failed;
    }

    private void runAndReport() {
        try {
            run();
        } catch (TidemarkException e) {
            failed = true;
            log.error(e.getMessage());
        } catch (RuntimeException e) {
            failed = true;
            log.error("{} has stopped", thread.getName(), e);
        }
    }

    @Override
    public final void close() {
        stop.countDown();
        unblock();
        join();
    }
}
