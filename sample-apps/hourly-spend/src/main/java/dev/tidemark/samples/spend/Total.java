package dev.tidemark.samples.spend;

/** The sum and the number of some purchases. */
public record Total(long cents, long count) {}
