/**
 * Window operators. {@code TriggeredWindows} can run any declaration; the others are faster ways to the same results
 * for windows with the default trigger. {@code WindowPlanner} chooses.
 */
@NullMarked
package dev.tidemark.internal.operator.window;

import org.jspecify.annotations.NullMarked;
