package dev.tidemark.test.windows;

/** The input of the window tests. */
record Event(String key, long at, long value) {}
