/** The workloads on a Flink MiniCluster. */
@NullMarked
package dev.tidemark.benchmarks.flink;

import org.jspecify.annotations.NullMarked;
