package dev.tidemark.internal.dsl;

import dev.tidemark.codecs.Codec;
import dev.tidemark.codecs.TypeRef;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.operator.window.WindowDefinition;
import dev.tidemark.streams.CoGroupedStreams;
import dev.tidemark.streams.JoinedStreams;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.streams.WindowedStream;
import dev.tidemark.windows.WindowAssigner;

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

    @Override
    public WindowedStream<K, T> window(WindowAssigner<? super T> assigner) {
        return new WindowedStreamBuilder<>(input, WindowDefinition.of(StreamBuilder.erased(assigner)));
    }

    @Override
    public <U> JoinedStreams<T, U> join(KeyedStream<K, U> other) {
        return assigner -> new WindowJoinBuilder<>(sharingWindows(other, assigner));
    }

    @Override
    public <U> CoGroupedStreams<K, T, U> coGroup(KeyedStream<K, U> other) {
        return assigner -> sharingWindows(other, assigner);
    }

    private <U> CoGroupBuilder<K, T, U> sharingWindows(KeyedStream<K, U> other, WindowAssigner<Object> assigner) {
        return new CoGroupBuilder<>(input, ((KeyedStreamBuilder<K, U>) other).input, WindowDefinition.of(assigner));
    }

    private KeyedStream<K, T> withKeyType(TypeInfo<K> type) {
        return new KeyedStreamBuilder<>(new KeyedInput<>(input.stream(), input.key(), type, input.shuffled()));
    }
}
