package dev.tidemark.internal.task;

import dev.tidemark.TidemarkException;
import org.jspecify.annotations.Nullable;

/** A step has failed, and its policy is to stop the service. */
final class StepFailure extends TidemarkException {
    private static final long serialVersionUID = 1;

    StepFailure(String problem, String fix, @Nullable Throwable cause) {
        super(problem, fix, cause);
    }
}
