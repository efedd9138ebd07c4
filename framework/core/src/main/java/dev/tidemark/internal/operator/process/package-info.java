/** Process functions with their named state, the rolling reduce and the sorter. */
@NullMarked
package dev.tidemark.internal.operator.process;

import org.jspecify.annotations.NullMarked;
