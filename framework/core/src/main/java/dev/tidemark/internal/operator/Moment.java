package dev.tidemark.internal.operator;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;

/** A key at one instant, under which records wait for the watermark. */
public record Moment<K>(long time, K key) {
    /** Its bytes sort by time first. */
    public static <K> BinaryCodec<Moment<K>> codec(BinaryCodec<K> keys) {
        return BinaryCodecs.of(
                (moment, out) -> {
                    out.writeSortableLong(moment.time());
                    keys.write(moment.key(), out);
                },
                in -> new Moment<>(in.readSortableLong(), keys.read(in)));
    }
}
