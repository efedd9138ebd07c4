/**
 * The functions that a pipeline is made of. One instance serves every thread, so a function keeps no mutable fields.
 * They are {@link java.io.Serializable} only so that a lambda reveals its types; none is ever serialized.
 */
@NullMarked
package dev.tidemark.functions;

import org.jspecify.annotations.NullMarked;
