package dev.tidemark.time;

/** What event time does while every partition is idle. */
public enum WhenQuiet {
    /** It stands still, and the last windows wait for more records. */
    HOLD,
    /** It moves on from where it stopped at the wall clock's pace, never past now minus the disorder bound. */
    ADVANCE
}
