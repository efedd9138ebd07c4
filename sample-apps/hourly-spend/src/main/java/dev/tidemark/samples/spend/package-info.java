/** Spend per user and hour. */
@NullMarked
package dev.tidemark.samples.spend;

import org.jspecify.annotations.NullMarked;
