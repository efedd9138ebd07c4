/** Turns declared pipelines into stages, cut at each shuffle, and gives state its stable names. */
@NullMarked
package dev.tidemark.internal.plan;

import org.jspecify.annotations.NullMarked;
