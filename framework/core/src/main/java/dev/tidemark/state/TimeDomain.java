package dev.tidemark.state;

/** The clock that a timer or a time to live goes by. */
public enum TimeDomain {
    /** The watermark. */
    EVENT_TIME,
    /** The wall clock. */
    PROCESSING_TIME
}
