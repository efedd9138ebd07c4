/** The workloads on Kafka Streams. */
@NullMarked
package dev.tidemark.benchmarks.streams;

import org.jspecify.annotations.NullMarked;
