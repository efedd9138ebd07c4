package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;
import java.util.HashMap;
import java.util.Map;

/** Stores a value of a sealed type under its class's simple name, which is looked up among the permitted ones only. */
final class SealedForm extends Form {
    private final Class<?> type;
    private final Map<Class<?>, Variant> byClass = new HashMap<>();
    private final Map<String, Variant> byName = new HashMap<>();

    private record Variant(String name, Form form) {}

    SealedForm(Class<?> type) {
        super(Wire.SEALED);
        this.type = type;
    }

    void permit(Class<?> subclass, Form form) {
        Variant variant = new Variant(subclass.getSimpleName(), form);
        byClass.put(subclass, variant);
        if (byName.put(variant.name(), variant) != null) {
            throw new UnstorableTypeException(type.getName() + " permits two classes named " + variant.name());
        }
    }

    @Override
    void write(Object value, ByteWriter out, int depth) {
        Variant variant = byClass.get(value instanceof Enum<?> e ? e.getDeclaringClass() : value.getClass());
        if (variant == null) {
            throw notTheDeclaredClass(value, type);
        }
        out.writeString(variant.name());
        variant.form().writeWithKind(value, out, deeperOnWrite(depth));
    }

    @Override
    Object read(ByteReader in, int depth) {
        String name = in.readString();
        Variant variant = byName.get(name);
        if (variant == null) {
            throw new TidemarkException(
                    "Stored data holds a '%s', which %s does not permit."
                            .formatted(Text.printable(name, 80), type.getName()),
                    "Put a class of that name back, or rename the step to start with empty state.");
        }
        Object value = variant.form().readWithKind(in, deeperOnRead(depth), name);
        if (value == null) {
            throw new CorruptDataException("a " + name + " has no content");
        }
        return value;
    }
}
