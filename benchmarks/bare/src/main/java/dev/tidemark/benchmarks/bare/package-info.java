/** A consumer and a HashMap: the practical limit. */
@NullMarked
package dev.tidemark.benchmarks.bare;

import org.jspecify.annotations.NullMarked;
