/** Reads the committed state of a running application by key, from any thread and any instance. */
@NullMarked
package dev.tidemark.queries;

import org.jspecify.annotations.NullMarked;
