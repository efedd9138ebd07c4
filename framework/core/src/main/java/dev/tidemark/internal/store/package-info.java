/** Keyed state in two layers: live objects for the hot path, and the bytes that Kafka has confirmed. */
@NullMarked
package dev.tidemark.internal.store;

import org.jspecify.annotations.NullMarked;
