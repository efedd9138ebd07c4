package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;
import dev.tidemark.codecs.Codec;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** A Kafka serde as a codec. Its exceptions pass unchanged, so that callers can tell the retriable ones. */
public final class SerdeCodec<T> implements Codec<T> {
    private final Serializer<T> serializer;
    private final Deserializer<T> deserializer;
    private final String topic;

    public SerdeCodec(Serde<T> serde, String topic) {
        this.serializer = serde.serializer();
        this.deserializer = serde.deserializer();
        this.topic = topic;
    }

    @Override
    public byte[] encode(T value) {
        return present(serializer.serialize(topic, value), serializer);
    }

    @Override
    public T decode(byte[] bytes) {
        return present(deserializer.deserialize(topic, bytes), deserializer);
    }

    private static <V> V present(@Nullable V result, Object source) {
        if (result == null) {
            throw new TidemarkException(
                    source.getClass().getName() + " returned null for a stored value.",
                    "Give Codecs.of a serde that reads back every value it writes.");
        }
        return result;
    }
}
