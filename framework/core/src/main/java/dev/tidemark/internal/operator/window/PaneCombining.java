package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.operator.Combining;

/** Folds records per pane before the shuffle. */
record PaneCombining<A>(Grid grid, Fold<A> fold) implements Combining<A> {
    @Override
    public long paneLast(long timestamp) {
        return grid.paneLast(timestamp);
    }

    @Override
    public A first(Object value) {
        return fold.add(null, value);
    }

    @Override
    public A add(A partial, Object value) {
        return fold.add(partial, value);
    }

    @Override
    public BinaryCodec<A> codec() {
        return fold.codec();
    }
}
