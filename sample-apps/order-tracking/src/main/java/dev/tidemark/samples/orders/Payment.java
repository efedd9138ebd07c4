package dev.tidemark.samples.orders;

/** An order has been paid in full. */
public record Payment(String orderId, long at) {}
