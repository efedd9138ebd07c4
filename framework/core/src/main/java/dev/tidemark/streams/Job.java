package dev.tidemark.streams;

import dev.tidemark.codecs.TypeRef;
import dev.tidemark.time.TimeCharacteristic;
import java.util.List;
import org.apache.kafka.common.serialization.Serde;

/** Where the pipelines of one application start. */
public interface Job {
    /** Reads a topic of JSON values. {@code String} and {@code byte[]} values are taken as they are. */
    default <T> Source<T> source(String topic, Class<T> type) {
        return source(List.of(topic), type);
    }

    /** Reads several topics of JSON values as one stream. */
    <T> Source<T> source(List<String> topics, Class<T> type);

    /** Reads a topic of JSON values of a generic type. */
    <T> Source<T> source(String topic, TypeRef<T> type);

    /** Reads a topic with a configured, thread-safe {@link Serde}, which also carries the values between steps. */
    default <T> Source<T> source(String topic, Serde<T> serde) {
        return source(List.of(topic), serde);
    }

    /** Reads several topics as one stream with a configured, thread-safe {@link Serde}. */
    <T> Source<T> source(List<String> topics, Serde<T> serde);

    /** Chooses the clock of the whole application, in place of {@code tidemark.time.characteristic}. */
    Job timeCharacteristic(TimeCharacteristic characteristic);
}
