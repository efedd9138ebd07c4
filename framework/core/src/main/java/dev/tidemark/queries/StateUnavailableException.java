package dev.tidemark.queries;

import dev.tidemark.TidemarkException;

/** No current answer can be given right now, as during a restore or a handover. The query may be repeated. */
public final class StateUnavailableException extends TidemarkException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure from a text of whole sentences. */
    public StateUnavailableException(String problem) {
        super(problem, "Try again shortly.");
    }
}
