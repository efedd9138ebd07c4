package dev.tidemark.internal.dsl;

import dev.tidemark.codecs.Codec;
import dev.tidemark.codecs.TypeRef;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.streams.KeyedStream;

/** Offers the stateful steps of a keyed stream. */
final class KeyedStreamBuilder<K, T> implements KeyedStream<K, T> {
    final KeyedInput<K, T> input;

    KeyedStreamBuilder(KeyedInput<K, T> input) {
        this.input = input;
    }

    @Override
    public KeyedStream<K, T> keyType(TypeRef<K> type) {
        return withKeyType(TypeInfo.of(type));
    }

    @Override
    public KeyedStream<K, T> keyType(Codec<K> codec) {
        return withKeyType(TypeInfo.of(codec));
    }

    private KeyedStream<K, T> withKeyType(TypeInfo<K> type) {
        return new KeyedStreamBuilder<>(new KeyedInput<>(input.stream(), input.key(), type, input.shuffled()));
    }
}
