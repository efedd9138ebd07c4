package dev.tidemark.internal.operator.window;

/** What the planner asks of a built-in trigger. */
interface BuiltInTrigger extends Described {
    /** Whether it could never fire without watermarks. */
    default boolean needsWatermarks() {
        return false;
    }
}
