package dev.tidemark.samples.orders;

/** A row of the price table, whose key is the product. */
public record Price(long cents, long validFrom) {}
