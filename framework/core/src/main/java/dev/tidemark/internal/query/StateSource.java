package dev.tidemark.internal.query;

import dev.tidemark.internal.plan.GlobalRows;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.queries.StateUnavailableException;

/** Where queries get current state from. Each method throws {@link StateUnavailableException} if it cannot. */
public interface StateSource {
    int partitionsOf(Stage stage);

    Excerpt ask(QueriedStep step, Question question);

    /** Returns once the table holds all that was written to its topic before the call. */
    void awaitCurrent(GlobalRows<?, ?> table);

    /** The processing time, by which state expires. */
    long now();
}
