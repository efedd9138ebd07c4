package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;

/** Addresses what belongs to one key's window. */
record KeyedWindow<K>(K key, long start, long last) {
    static <K> BinaryCodec<KeyedWindow<K>> codec(BinaryCodec<K> keys) {
        return BinaryCodecs.of(
                (window, out) -> {
                    out.writeSortableLong(window.last);
                    // The difference may wrap around, and wraps back when read.
                    out.writeSignedVarLong(window.last - window.start);
                    keys.write(window.key, out);
                },
                in -> {
                    long last = in.readSortableLong();
                    long start = last - in.readSignedVarLong();
                    return new KeyedWindow<>(keys.read(in), start, last);
                });
    }

    @Override
    public String toString() {
        return String.valueOf(key);
    }
}
