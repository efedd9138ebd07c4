/** A Kafka broker and demo data for running a pipeline on a developer's machine. */
@NullMarked
package dev.tidemark.dev;

import org.jspecify.annotations.NullMarked;
