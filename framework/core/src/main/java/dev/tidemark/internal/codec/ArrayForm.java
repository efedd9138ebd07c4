package dev.tidemark.internal.codec;

import java.lang.reflect.Array;

/** Arrays other than {@code byte[]}. They are stored as collections are, so a field may change between the two. */
final class ArrayForm extends Form {
    private final Class<?> elementClass;
    private final Form elements;

    ArrayForm(Class<?> elementClass, Form elements) {
        super(Wire.COLLECTION);
        this.elementClass = elementClass;
        this.elements = elements;
    }

    @Override
    void write(Object array, ByteWriter out, int depth) {
        int inner = deeperOnWrite(depth);
        int length = Array.getLength(array);
        out.writeVarInt(length);
        for (int i = 0; i < length; i++) {
            elements.writeWithKind(Array.get(array, i), out, inner);
        }
    }

    @Override
    Object read(ByteReader in, int depth) {
        int inner = deeperOnRead(depth);
        int length = in.readCount();
        Object array = Array.newInstance(elementClass, length);
        for (int i = 0; i < length; i++) {
            Object element = elements.readWithKind(in, inner, "An element of an array");
            if (element != null) {
                Array.set(array, i, element);
            }
        }
        return array;
    }

    @Override
    Object absent() {
        return Array.newInstance(elementClass, 0);
    }
}
