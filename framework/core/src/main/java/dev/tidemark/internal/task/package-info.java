/**
 * One partition of one stage: it decodes, tracks time, runs the steps and hands over what to commit. It knows nothing
 * of Kafka clients or threads, and is told the time.
 */
@NullMarked
package dev.tidemark.internal.task;

import org.jspecify.annotations.NullMarked;
