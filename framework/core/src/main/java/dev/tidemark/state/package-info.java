/**
 * Process functions, and the state and timers that they keep per key. Applications implement only the functions; the
 * other interfaces may gain methods.
 */
@NullMarked
package dev.tidemark.state;

import org.jspecify.annotations.NullMarked;
