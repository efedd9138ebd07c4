package dev.tidemark.internal.codec;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Maps, with keys of any storable type. */
final class MapForm extends ContainerForm {
    private final Form keys;
    private final Form values;
    private final boolean canonicalOrder;

    MapForm(Supplier<Object> factory, Form keys, Form values, boolean canonicalOrder) {
        super(Wire.MAP, factory);
        this.keys = keys;
        this.values = values;
        this.canonicalOrder = canonicalOrder;
    }

    @Override
    void writeContent(Object container, ByteWriter out, int depth) {
        Map<?, ?> map = (Map<?, ?>) container;
        int inner = deeperOnWrite(depth);
        out.writeVarInt(map.size());
        if (canonicalOrder) {
            writeCanonically(map.entrySet(), (entry, target) -> writeEntry(entry, target, inner), out);
            return;
        }
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            writeEntry(entry, out, inner);
        }
    }

    private void writeEntry(Map.Entry<?, ?> entry, ByteWriter out, int depth) {
        keys.writeWithKind(entry.getKey(), out, depth);
        values.writeWithKind(entry.getValue(), out, depth);
    }

    @Override
    void fill(Object container, ByteReader in, int depth) {
        @SuppressWarnings("unchecked")
        Map<@Nullable Object, @Nullable Object> map = (Map<@Nullable Object, @Nullable Object>) container;
        map.clear();
        int inner = deeperOnRead(depth);
        for (int left = in.readCount(); left > 0; left--) {
            map.put(keys.readWithKind(in, inner, "A key of a map"), values.readWithKind(in, inner, "A value of a map"));
        }
    }
}
