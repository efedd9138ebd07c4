/** Everything below this package may change in any release. */
@NullMarked
package dev.tidemark.internal;

import org.jspecify.annotations.NullMarked;
