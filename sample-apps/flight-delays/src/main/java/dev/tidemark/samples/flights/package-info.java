/** Flights and minutes of delay per airport and day. */
@NullMarked
package dev.tidemark.samples.flights;

import org.jspecify.annotations.NullMarked;
