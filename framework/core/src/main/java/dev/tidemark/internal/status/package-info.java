/** What an instance tells about itself and its application: why time waits, health, meters and progress. */
@NullMarked
package dev.tidemark.internal.status;

import org.jspecify.annotations.NullMarked;
