package dev.tidemark.internal.spring;

import dev.tidemark.Reset;
import dev.tidemark.TidemarkException;
import dev.tidemark.spring.ApplicationExit;
import org.springframework.context.SmartLifecycle;

/** Resets the application and ends it, before its web server or its listeners have started. */
public final class ResetLifecycle implements SmartLifecycle {

    private final Reset reset;
    private final ResetProperties.Mode mode;
    private final ApplicationExit exit;
    private volatile boolean done;

    public ResetLifecycle(Reset reset, ResetProperties properties, ApplicationExit exit) {
        if (properties.reset() == null) {
            throw new TidemarkException(
                    "tidemark.reset says neither preview nor execute.",
                    "Set it to one of them, or remove tidemark.reset and tidemark.reset-from to run the pipelines.");
        }
        this.reset = properties.resetFrom() == null ? reset : reset.from(properties.resetFrom());
        this.mode = properties.reset();
        this.exit = exit;
    }

    @Override
    public void start() {
        if (mode == ResetProperties.Mode.EXECUTE) {
            reset.execute();
        } else {
            reset.preview();
        }
        done = true;
        exit.exit(0);
    }

    @Override
    public void stop() {}

    /** Stays true, so that a context which is started again does not reset again. */
    @Override
    public boolean isRunning() {
        return done;
    }

    @Override
    public int getPhase() {
        return Integer.MIN_VALUE;
    }
}
