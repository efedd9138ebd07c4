/** Runs tasks on Kafka: the worker loop, group membership, transactions, restore and topic administration. */
@NullMarked
package dev.tidemark.internal.kafka;

import org.jspecify.annotations.NullMarked;
