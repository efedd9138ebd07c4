package dev.tidemark;

/** What happens to a record that cannot be processed. */
public enum ErrorPolicy {
    /** It goes to {@code <app>-dead-letter} in the same transaction, and processing goes on. */
    DEAD_LETTER,
    /** The service stops and names it. The record is read again at the next start. */
    FAIL
}
