/** The interval join. */
@NullMarked
package dev.tidemark.internal.operator.join;

import org.jspecify.annotations.NullMarked;
