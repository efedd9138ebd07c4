package dev.tidemark.streams;

import dev.tidemark.codecs.Codec;
import dev.tidemark.codecs.TypeRef;

/** A stream whose values meet by key. Each step declared on it keeps state per key. */
public interface KeyedStream<K, T> {
    /** States a generic key type. */
    KeyedStream<K, T> keyType(TypeRef<K> type);

    /** States how keys are encoded. Equal keys must give equal bytes. */
    KeyedStream<K, T> keyType(Codec<K> codec);
}
