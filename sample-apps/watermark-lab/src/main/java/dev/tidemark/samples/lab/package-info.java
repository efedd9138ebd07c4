/** A bench for learning watermarks: lines typed into {@code nc -l 9000} move time and close windows. */
@NullMarked
package dev.tidemark.samples.lab;

import org.jspecify.annotations.NullMarked;
