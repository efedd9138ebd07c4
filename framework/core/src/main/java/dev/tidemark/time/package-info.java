/** Timestamps, watermarks and the settings that govern them. Times are epoch milliseconds. */
@NullMarked
package dev.tidemark.time;

import org.jspecify.annotations.NullMarked;
