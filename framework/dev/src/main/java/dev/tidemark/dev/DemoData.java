package dev.tidemark.dev;

import java.util.function.BiConsumer;

/**
 * Made-up input for trying an application out. Declare it as a bean. It runs only on the embedded broker, and only
 * when no feed is given, so it never writes to a real cluster.
 */
@FunctionalInterface
public interface DemoData {

    /**
     * Makes the next few records. Called about ten times a second until the application stops, never concurrently. A
     * bounded run calls it 100 times before it starts.
     *
     * @param send takes a topic and a value, and writes the value as JSON to the topic's next partition, without a key
     */
    void generate(BiConsumer<String, Object> send);

    /** A value that {@code send} writes with a key, to the partition of that key: a row of a table. */
    record Keyed(String key, Object value) {}
}
