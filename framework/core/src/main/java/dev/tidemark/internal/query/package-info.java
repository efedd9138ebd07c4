/**
 * State queries. The owner of a key copies the entries that a query needs out of one commit, and the caller decodes
 * them with its own codecs. So only bytes travel between instances, and a request names no type.
 */
@NullMarked
package dev.tidemark.internal.query;

import org.jspecify.annotations.NullMarked;
