/** The workloads on Tidemark's public API. */
@NullMarked
package dev.tidemark.benchmarks.tidemark;

import org.jspecify.annotations.NullMarked;
