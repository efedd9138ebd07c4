package dev.tidemark.samples.spend;

/** A value of the topic {@code purchases}; {@code at} is in epoch milliseconds. */
public record Purchase(String user, long amountCents, long at) {}
