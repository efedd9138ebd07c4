package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;
import java.util.Optional;

/** An {@code Optional}, stored as a collection of at most one element. */
final class OptionalForm extends Form {
    private final Form content;

    OptionalForm(Form content) {
        super(Wire.COLLECTION);
        this.content = content;
    }

    @Override
    void write(Object value, ByteWriter out, int depth) {
        Optional<?> optional = (Optional<?>) value;
        out.writeVarInt(optional.isPresent() ? 1 : 0);
        if (optional.isPresent()) {
            content.writeWithKind(optional.get(), out, deeperOnWrite(depth));
        }
    }

    @Override
    Object read(ByteReader in, int depth) {
        int count = in.readCount();
        if (count > 1) {
            throw new TidemarkException(count + " values were stored where an Optional is now declared.", RESTORE_TYPE);
        }
        return count == 0
                ? Optional.empty()
                : Optional.ofNullable(content.readWithKind(in, deeperOnRead(depth), "The content of an Optional"));
    }

    @Override
    Object absent() {
        return Optional.empty();
    }
}
