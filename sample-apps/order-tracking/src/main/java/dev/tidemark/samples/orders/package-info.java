/** Two services: one prices orders and tracks their payment, and the other rolls its results up by day. */
@NullMarked
package dev.tidemark.samples.orders;

import org.jspecify.annotations.NullMarked;
