/** The starter's properties, checks and life cycle. Not public API. */
@NullMarked
package dev.tidemark.internal.spring;

import org.jspecify.annotations.NullMarked;
