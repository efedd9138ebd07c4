/** How values become bytes in shuffles and in state, for the steps whose type cannot be inferred. */
@NullMarked
package dev.tidemark.codecs;

import org.jspecify.annotations.NullMarked;
