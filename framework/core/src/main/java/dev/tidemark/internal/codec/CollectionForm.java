package dev.tidemark.internal.codec;

import java.util.Collection;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lists, sets and queues. */
final class CollectionForm extends ContainerForm {
    private final Form elements;
    private final boolean canonicalOrder;

    CollectionForm(Supplier<Object> factory, Form elements, boolean canonicalOrder) {
        super(Wire.COLLECTION, factory);
        this.elements = elements;
        this.canonicalOrder = canonicalOrder;
    }

    @Override
    void writeContent(Object container, ByteWriter out, int depth) {
        Collection<?> collection = (Collection<?>) container;
        int inner = deeperOnWrite(depth);
        out.writeVarInt(collection.size());
        if (canonicalOrder) {
            writeCanonically(collection, (element, target) -> elements.writeWithKind(element, target, inner), out);
            return;
        }
        for (Object element : collection) {
            elements.writeWithKind(element, out, inner);
        }
    }

    @Override
    void fill(Object container, ByteReader in, int depth) {
        @SuppressWarnings("unchecked")
        Collection<@Nullable Object> collection = (Collection<@Nullable Object>) container;
        collection.clear();
        int inner = deeperOnRead(depth);
        for (int left = in.readCount(); left > 0; left--) {
            collection.add(elements.readWithKind(in, inner, "An element of a collection"));
        }
    }
}
