/** Loads the input, runs each engine, verifies its output and prints the table. */
@NullMarked
package dev.tidemark.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
