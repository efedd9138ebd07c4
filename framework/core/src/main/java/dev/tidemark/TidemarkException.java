package dev.tidemark;

import org.jspecify.annotations.Nullable;

/** A failure that says what went wrong and what to do about it. Its message is the problem, then the fix. */
public class TidemarkException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String fix;

    /** Creates a failure from two texts of whole sentences. */
    public TidemarkException(String problem, String fix) {
        this(problem, fix, null);
    }

    /** Creates a failure from two texts of whole sentences and the exception behind it, if any. */
    public TidemarkException(String problem, String fix, @Nullable Throwable cause) {
        super(problem + " " + fix, cause);
        this.problem = problem;
        this.fix = fix;
    }

    /** Returns what went wrong. */
    public String problem() {
        return problem;
    }

    /** Returns what to do about it. */
    public String fix() {
        return fix;
    }
}
