/** What stands behind the {@code tidemark.dev.*} properties. Not public API. */
@NullMarked
package dev.tidemark.internal.dev;

import org.jspecify.annotations.NullMarked;
