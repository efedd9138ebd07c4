package dev.tidemark.windows;

/** When a result was made, relative to the end of its window. Every firing of a global or count window is on time. */
public enum Firing {
    /** Before time reached the window's end: more records may follow. */
    EARLY,
    /** As time reached the window's end. */
    ON_TIME,
    /** After that, within the allowed lateness. It is a key's first result if none of its records came on time. */
    CORRECTION
}
