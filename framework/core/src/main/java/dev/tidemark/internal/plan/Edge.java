package dev.tidemark.internal.plan;

/**
 * One way into a shuffle. Each partition of {@code from} is a channel of it.
 *
 * @param name stable across upgrades that only change stateless steps
 * @param id stands for the name in frames and checkpoints
 * @param afterKeyedStep whether its records are results of a stateful step, whose partitions share one time
 */
public record Edge(String name, int id, Stage from, Stage to, int input, boolean afterKeyedStep) {}
