/** The streams that a {@link dev.tidemark.Pipeline} is declared with. Applications do not implement these interfaces. */
@NullMarked
package dev.tidemark.streams;

import org.jspecify.annotations.NullMarked;
