package dev.tidemark.streams;

import dev.tidemark.codecs.TypeRef;
import dev.tidemark.time.TimeCharacteristic;
import java.util.Collections;
import java.util.List;
import org.apache.kafka.common.serialization.Serde;

/** Where the pipelines of one application start. */
public interface Job {
    /** Reads a topic of JSON values. {@code String} and {@code byte[]} values are taken as they are. */
    default <T> Source<T> source(String topic, Class<T> type) {
        return source(Collections.singletonList(topic), type);
    }

    /** Reads several topics of JSON values as one stream. */
    <T> Source<T> source(List<String> topics, Class<T> type);

    /** Reads a topic of JSON values of a generic type. */
    <T> Source<T> source(String topic, TypeRef<T> type);

    /**
     * Reads a topic with a configured, thread-safe {@link Serde}, which also carries the values between steps. It must
     * not reuse or change an object that it has returned.
     */
    default <T> Source<T> source(String topic, Serde<T> serde) {
        return source(Collections.singletonList(topic), serde);
    }

    /** Reads several topics as one stream, with a serde as for {@link #source(String, Serde)}. */
    <T> Source<T> source(List<String> topics, Serde<T> serde);

    /** Reads a topic as a table, with JSON keys and values. {@code String} and {@code byte[]} are taken as they are. */
    <K, V> Table<K, V> table(String topic, Class<K> keys, Class<V> values);

    /** Reads a topic as a table, with configured, thread-safe serdes. */
    <K, V> Table<K, V> table(String topic, Serde<K> keys, Serde<V> values);

    /** Loads a small topic into every instance, with keys and values as for {@link #table(String, Class, Class)}. */
    <K, V> GlobalTable<K, V> globalTable(String topic, Class<K> keys, Class<V> values);

    /** Loads a small topic into every instance, with configured serdes. Keys are compared with {@code equals}. */
    <K, V> GlobalTable<K, V> globalTable(String topic, Serde<K> keys, Serde<V> values);

    /** Chooses the clock of the whole application, in place of {@code tidemark.time.characteristic}. */
    Job timeCharacteristic(TimeCharacteristic characteristic);
}
