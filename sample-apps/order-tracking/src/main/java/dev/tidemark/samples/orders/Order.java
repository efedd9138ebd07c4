package dev.tidemark.samples.orders;

/** An order as the shop reports it. Times are epoch milliseconds. */
public record Order(String id, String product, int quantity, long at) {}
