/** Byte-level encoding, JSON for topics, and the inference of a codec from a type or a function. */
@NullMarked
package dev.tidemark.internal.codec;

import org.jspecify.annotations.NullMarked;
