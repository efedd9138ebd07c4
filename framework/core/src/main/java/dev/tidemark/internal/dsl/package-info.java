/** The stream API's implementations. They only record steps in a graph. */
@NullMarked
package dev.tidemark.internal.dsl;

import org.jspecify.annotations.NullMarked;
