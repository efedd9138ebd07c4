/** The records, the JSON parser and the job description that all engines share. */
@NullMarked
package dev.tidemark.benchmarks.common;

import org.jspecify.annotations.NullMarked;
