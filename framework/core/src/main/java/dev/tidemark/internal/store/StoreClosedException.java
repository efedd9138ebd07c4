package dev.tidemark.internal.store;

import dev.tidemark.TidemarkException;

/** A store was used after its task gave it up, as happens to a reader on another thread during a rebalance. */
public final class StoreClosedException extends TidemarkException {
    private static final long serialVersionUID = 1L;

    public StoreClosedException() {
        super("The state store is closed, because its task has moved or stopped.", "Try again.");
    }
}
