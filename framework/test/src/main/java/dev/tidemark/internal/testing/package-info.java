/** An in-memory stand-in for Kafka and the worker, around the real tasks. */
@NullMarked
package dev.tidemark.internal.testing;

import org.jspecify.annotations.NullMarked;
