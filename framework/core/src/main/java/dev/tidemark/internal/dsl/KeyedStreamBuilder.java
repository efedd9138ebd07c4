package dev.tidemark.internal.dsl;

import dev.tidemark.codecs.Codec;
import dev.tidemark.codecs.TypeRef;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.functions.ReduceFunction;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.operator.window.WindowDefinition;
import dev.tidemark.state.KeyedProcessFunction;
import dev.tidemark.streams.CoGroupedStreams;
import dev.tidemark.streams.ConnectedStreams;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.IntervalJoin;
import dev.tidemark.streams.JoinedStreams;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.streams.Table;
import dev.tidemark.streams.WindowedStream;
import dev.tidemark.windows.JoinFunction;
import dev.tidemark.windows.WindowAssigner;
import org.jspecify.annotations.Nullable;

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
    public <V, R> DataStream<R> join(Table<K, V> table, JoinFunction<? super T, ? super V, R> function) {
        return ((TableBuilder<K, V>) table).join(input, function, false);
    }

    @Override
    public <V, R> DataStream<R> leftJoin(Table<K, V> table, JoinFunction<? super T, ? super @Nullable V, R> function) {
        return ((TableBuilder<K, V>) table).join(input, function, true);
    }

    @Override
    public <U> CoGroupedStreams<K, T, U> coGroup(KeyedStream<K, U> other) {
        return assigner -> sharingWindows(other, assigner);
    }

    @Override
    public <U> IntervalJoin<T, U> intervalJoin(KeyedStream<K, U> other) {
        return IntervalJoinBuilder.of(input, inputOf(other));
    }

    @Override
    public <R> DataStream<R> process(KeyedProcessFunction<K, ? super T, R> function) {
        return ProcessSteps.process(input, function);
    }

    @Override
    public <U> ConnectedStreams<K, T, U> connect(KeyedStream<K, U> other) {
        return ProcessSteps.connect(input, inputOf(other));
    }

    @Override
    public DataStream<T> reduce(ReduceFunction<T> function) {
        return ProcessSteps.reduce(input, function);
    }

    @Override
    public DataStream<T> sortByEventTime() {
        return ProcessSteps.sort(input, null);
    }

    @Override
    public DataStream<T> sortByEventTime(OutputTag<T> lateData) {
        return ProcessSteps.sort(input, lateData);
    }

    private <U> KeyedInput<K, U> inputOf(KeyedStream<K, U> other) {
        return ((KeyedStreamBuilder<K, U>) other).input;
    }

    private <U> CoGroupBuilder<K, T, U> sharingWindows(KeyedStream<K, U> other, WindowAssigner<Object> assigner) {
        return new CoGroupBuilder<>(input, inputOf(other), WindowDefinition.of(assigner));
    }

    private KeyedStream<K, T> withKeyType(TypeInfo<K> type) {
        return new KeyedStreamBuilder<>(new KeyedInput<>(input.stream(), input.key(), type, input.shuffled()));
    }
}
