package dev.tidemark.internal.task;

import java.util.Locale;

/** Why a record was dead-lettered. */
public enum Reason {
    UNDECODABLE,
    NULL_VALUE,
    NULL_KEY,
    TOO_LARGE,
    MISSING_TIMESTAMP,
    FUTURE_TIMESTAMP,
    STATELESS_STEP_FAILED,
    STATEFUL_STEP_FAILED;

    /** As it stands in headers and metric tags. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
