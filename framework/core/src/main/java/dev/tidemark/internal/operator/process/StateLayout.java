package dev.tidemark.internal.operator.process;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.CorruptDataException;
import dev.tidemark.state.TimeDomain;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the stored bytes of a named state depend on. The value type is no part of it, since values may evolve.
 *
 * @param memberType describes a map's keys; empty for other kinds
 * @param expiry null for state that does not expire
 */
public record StateLayout(
        Kind kind, String memberType, @Nullable TimeDomain expiry) {
    static final BinaryCodec<StateLayout> CODEC = BinaryCodecs.of(StateLayout::write, StateLayout::read);
    private static final int VERSION = 1;

    /** The names are stored. */
    public enum Kind {
        VALUE,
        LIST,
        MAP
    }

    private void write(ByteWriter out) {
        out.writeByte(VERSION);
        out.writeString(kind.name());
        out.writeString(memberType);
        out.writeString(expiry == null ? "" : expiry.name());
    }

    private static StateLayout read(ByteReader in) {
        in.expectVersion("state layout", VERSION);
        String kind = in.readString();
        String memberType = in.readString();
        String expiry = in.readString();
        try {
            return new StateLayout(
                    Kind.valueOf(kind), memberType, expiry.isEmpty() ? null : TimeDomain.valueOf(expiry));
        } catch (IllegalArgumentException e) {
            throw new CorruptDataException("a state has an unknown kind or clock");
        }
    }

    @Override
    public String toString() {
        return "a " + words(kind)
                + (memberType.isEmpty() ? "" : " by " + memberType)
                + (expiry == null ? "" : " that expires in " + words(expiry));
    }

    private static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
