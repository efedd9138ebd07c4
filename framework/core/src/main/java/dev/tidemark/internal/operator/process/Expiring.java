package dev.tidemark.internal.operator.process;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value with the time at which it expires. It is decoded on first use, so expiring it needs no descriptor. */
final class Expiring {
    /** Takes all remaining bytes, so it serves only as a whole stored value. */
    static final BinaryCodec<Expiring> CODEC = BinaryCodecs.of(Expiring::write, Expiring::read);

    final long expiresAt;

    /** The value itself if there is a codec, else its bytes. */
    private Object content;

    private @Nullable BinaryCodec<Object> codec;

    Expiring(long expiresAt, Object content, @Nullable BinaryCodec<Object> codec) {
        this.expiresAt = expiresAt;
        this.content = content;
        this.codec = codec;
    }

    Object value(StateSpec<?> spec) {
        if (codec == null) {
            content = spec.values().read(new ByteReader((byte[]) content));
            codec = spec.values();
        }
        return content;
    }

    private void write(ByteWriter out) {
        out.writeSignedVarLong(expiresAt);
        Objects.requireNonNull(codec, "Only new values are written").write(content, out);
    }

    private static Expiring read(ByteReader in) {
        long expiresAt = in.readSignedVarLong();
        return new Expiring(expiresAt, in.readRaw(in.remaining()), null);
    }
}
