/** Runs pipelines on an in-memory log, with partitions, a manual clock and crashes. Start at {@link TestPipeline}. */
@NullMarked
package dev.tidemark.test;

import org.jspecify.annotations.NullMarked;
