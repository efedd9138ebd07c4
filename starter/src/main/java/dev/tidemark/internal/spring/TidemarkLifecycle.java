package dev.tidemark.internal.spring;

import dev.tidemark.Tidemark;
import dev.tidemark.spring.ApplicationExit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.SmartLifecycle;

/** Ties the engine to the context both ways: each ends when the other does. */
public final class TidemarkLifecycle implements SmartLifecycle, ApplicationListener<ApplicationReadyEvent> {

    private static final int SECONDS_FOR_RUNNERS_AFTER_A_FAILURE = 5;

    private final Tidemark tidemark;
    private final ApplicationExit exit;
    private final CompletableFuture<Boolean> startupOver = new CompletableFuture<>();
    private volatile boolean running;

    public TidemarkLifecycle(Tidemark tidemark, ApplicationExit exit) {
        this.tidemark = tidemark;
        this.exit = exit;
    }

    @Override
    public void start() {
        tidemark.start();
        running = true;
        // Not a daemon: without a web server, this thread keeps the JVM alive and decides its exit code.
        Thread watcher = new Thread(this::exitWhenEnded, "tidemark-exit");
        watcher.setDaemon(false);
        watcher.start();
    }

    private void exitWhenEnded() {
        // The engine has logged a failure by the time it reports one.
        boolean failed = tidemark.termination()
                .handle((ignored, failure) -> failure != null)
                .join();
        // Closing a context that is still starting would cut its runners short, but one that never returns must not
        // keep a failed service up.
        if (failed) {
            startupOver.completeOnTimeout(true, SECONDS_FOR_RUNNERS_AFTER_A_FAILURE, TimeUnit.SECONDS);
        }
        startupOver.join();
        if (running) {
            exit.exit(failed ? 1 : 0);
        }
    }

    @Override
    public void onApplicationEvent(ApplicationReadyEvent event) {
        startupOver.complete(true);
    }

    @Override
    public void stop() {
        running = false;
        startupOver.complete(true);
        tidemark.close();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** A closed engine cannot start again. */
    @Override
    public boolean isPauseable() {
        return false;
    }

    /** Below the web server's phases, so that the engine is there for as long as requests are served. */
    @Override
    public int getPhase() {
        return DEFAULT_PHASE - 4096;
    }
}
