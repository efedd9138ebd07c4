/** Process functions, and the state and timers that they keep per key. */
@NullMarked
package dev.tidemark.state;

import org.jspecify.annotations.NullMarked;
