package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;
import org.jspecify.annotations.Nullable;

/** How the values of one declared type are stored. Forms nest as the types do; {@link Forms} builds them. */
abstract class Form {
    static final int MAX_DEPTH = 500;
    static final String RESTORE_TYPE = "Restore the old type, or rename the field (or the step) to start it empty.";

    final Wire wire;

    Form(Wire wire) {
        this.wire = wire;
    }

    /** Writes the value without its kind. */
    abstract void write(Object value, ByteWriter out, int depth);

    abstract Object read(ByteReader in, int depth);

    /** Returns the value for a field that the stored bytes lack. */
    @Nullable
    Object absent() {
        return null;
    }

    final void writeWithKind(@Nullable Object value, ByteWriter out, int depth) {
        if (value == null) {
            out.writeByte(Wire.NULL.id);
        } else {
            out.writeByte(wire.id);
            write(value, out, depth);
        }
    }

    final @Nullable Object readWithKind(ByteReader in, int depth, String subject) {
        return readAs(in.readByte(), in, depth, subject);
    }

    final @Nullable Object readAs(int storedKind, ByteReader in, int depth, String subject) {
        if (storedKind == wire.id) {
            return read(in, depth);
        }
        if (storedKind == Wire.NULL.id) {
            return null;
        }
        throw changedKind(storedKind, subject);
    }

    final TidemarkException changedKind(int storedKind, String subject) {
        return new TidemarkException(
                "%s was stored as %s, but is now declared as %s."
                        .formatted(subject, Wire.of(storedKind).label(), wire.label()),
                RESTORE_TYPE);
    }

    static TidemarkException notTheDeclaredClass(Object value, Class<?> declared) {
        return new TidemarkException(
                "A %s cannot be stored where %s is declared: it would not come back whole."
                        .formatted(value.getClass().getName(), declared.getName()),
                "Declare the exact class or a sealed interface, or give the step a Codec.");
    }

    static int deeperOnWrite(int depth) {
        if (depth >= MAX_DEPTH) {
            throw new TidemarkException(
                    "A value to be stored refers to itself or nests more than " + MAX_DEPTH + " levels deep.",
                    "Flatten it, mark the back reference transient, or give the step a Codec.");
        }
        return depth + 1;
    }

    static int deeperOnRead(int depth) {
        if (depth >= MAX_DEPTH) {
            throw new CorruptDataException("a value nests more than " + MAX_DEPTH + " levels deep");
        }
        return depth + 1;
    }
}
