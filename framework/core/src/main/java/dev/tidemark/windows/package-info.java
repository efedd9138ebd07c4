/**
 * Windows: an assigner says which windows a record is in, a trigger when they fire, and a function what they emit. One
 * instance of each serves every thread, so none keeps mutable fields. Applications do not implement the contexts or
 * {@link dev.tidemark.windows.TimestampedValue}, which may gain methods.
 */
@NullMarked
package dev.tidemark.windows;

import org.jspecify.annotations.NullMarked;
