package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import org.jspecify.annotations.Nullable;

/** What is stored for one window with a trigger. Either part can be absent while the window lives on. */
record HeldWindow<C, S>(@Nullable C contents, @Nullable S state) {
    static <C, S> BinaryCodec<HeldWindow<C, S>> codec(BinaryCodec<C> contents, BinaryCodec<S> states) {
        return BinaryCodecs.of(
                (held, out) -> {
                    write(held.contents, contents, out);
                    write(held.state, states, out);
                },
                in -> new HeldWindow<>(read(contents, in), read(states, in)));
    }

    private static <V> void write(@Nullable V part, BinaryCodec<V> codec, ByteWriter out) {
        out.writeBoolean(part != null);
        if (part != null) {
            codec.write(part, out);
        }
    }

    private static <V> @Nullable V read(BinaryCodec<V> codec, ByteReader in) {
        return in.readBoolean() ? codec.read(in) : null;
    }
}
