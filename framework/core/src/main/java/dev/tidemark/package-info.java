/** Tidemark's entry points: a {@link dev.tidemark.Pipeline} says what to compute, and {@link dev.tidemark.Tidemark} runs it. */
@NullMarked
package dev.tidemark;

import org.jspecify.annotations.NullMarked;
