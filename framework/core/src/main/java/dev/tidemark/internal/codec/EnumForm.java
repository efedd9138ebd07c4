package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;
import java.util.HashMap;
import java.util.Map;

/** Stores a constant by its name, so that constants may be added and reordered. */
final class EnumForm extends Form {
    private final Class<?> type;
    private final Map<String, Object> constants = new HashMap<>();

    EnumForm(Class<?> type) {
        super(Wire.ENUM);
        this.type = type;
        for (Object constant : type.getEnumConstants()) {
            constants.put(((Enum<?>) constant).name(), constant);
        }
    }

    @Override
    void write(Object value, ByteWriter out, int depth) {
        out.writeString(((Enum<?>) type.cast(value)).name());
    }

    @Override
    Object read(ByteReader in, int depth) {
        String name = in.readString();
        Object constant = constants.get(name);
        if (constant == null) {
            throw new TidemarkException(
                    "Stored data holds the constant '%s', which %s does not have."
                            .formatted(Text.printable(name, 80), type.getName()),
                    "Put the constant back, or rename the step to start with empty state.");
        }
        return constant;
    }
}
