package dev.tidemark.internal.operator.window;

/** A built-in part of a window step. */
interface Described {
    /** Its words in the step's stored shape, which must never change. */
    String describe();
}
