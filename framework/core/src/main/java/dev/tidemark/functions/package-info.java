/**
 * The functions that a pipeline is made of. One instance serves every thread, so a function keeps no mutable fields.
 * Nor does it change a value that it is given or has returned, which a later step may still hold.
 * Functions are {@link java.io.Serializable} only so that a lambda reveals its types; none is ever serialized.
 * Applications do not implement {@link dev.tidemark.functions.SourceRecord} or a function's context, which may gain
 * methods.
 */
@NullMarked
package dev.tidemark.functions;

import org.jspecify.annotations.NullMarked;
