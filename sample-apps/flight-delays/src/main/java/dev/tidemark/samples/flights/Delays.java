package dev.tidemark.samples.flights;

/** The number of some flights and the sum of their delays. */
public record Delays(long flights, long minutes) {}
