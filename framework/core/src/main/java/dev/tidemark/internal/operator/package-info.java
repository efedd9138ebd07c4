/** State machines over records, watermarks and clock ticks. They do no I/O and never read the system clock. */
@NullMarked
package dev.tidemark.internal.operator;

import org.jspecify.annotations.NullMarked;
