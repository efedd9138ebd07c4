package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What collections and maps share. They come back mutable, in their iteration order. A comparator cannot be stored,
 * so a sorted container keeps one only where the constructor of its owner makes the container anew.
 */
abstract class ContainerForm extends Form {
    private final Supplier<Object> factory;
    private final boolean sorted;

    ContainerForm(Wire wire, Supplier<Object> factory) {
        super(wire);
        this.factory = factory;
        this.sorted = sorts(factory.get());
    }

    static boolean sorts(@Nullable Object container) {
        return container instanceof SortedSet || container instanceof SortedMap || container instanceof PriorityQueue;
    }

    abstract void writeContent(Object container, ByteWriter out, int depth);

    /** Replaces the content of {@code container}. */
    abstract void fill(Object container, ByteReader in, int depth);

    @Override
    final void write(Object value, ByteWriter out, int depth) {
        if (sorted ? comparator(value) != null : value instanceof PriorityQueue) {
            throw new TidemarkException(
                    "The order of a " + value.getClass().getName() + " cannot be stored.",
                    "Create it in a field initializer of a class with a no-argument constructor,"
                            + " or give the step a Codec.");
        }
        writeContent(value, out, depth);
    }

    @Override
    final Object read(ByteReader in, int depth) {
        return readInto(factory.get(), in, depth);
    }

    final Object readInto(Object container, ByteReader in, int depth) {
        try {
            fill(container, in, depth);
            return container;
        } catch (TidemarkException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new TidemarkException(
                    "A " + container.getClass().getName() + " refused its stored content.", RESTORE_TYPE, e);
        }
    }

    @Override
    final Object absent() {
        return factory.get();
    }

    /** Writes items in the order of their bytes, which equal sets share whatever their iteration order. */
    static <T> void writeCanonically(Collection<T> items, BiConsumer<T, ByteWriter> writer, ByteWriter out) {
        int start = out.size();
        List<byte[]> encoded = new ArrayList<>(items.size());
        for (T item : items) {
            writer.accept(item, out);
            encoded.add(out.toByteArray(start));
            out.truncate(start);
        }
        encoded.sort(Arrays::compareUnsigned);
        encoded.forEach(bytes -> out.writeRaw(bytes, 0, bytes.length));
    }

    private static @Nullable Comparator<?> comparator(Object container) {
        if (container instanceof SortedSet<?> set) {
            return set.comparator();
        }
        if (container instanceof SortedMap<?, ?> map) {
            return map.comparator();
        }
        return container instanceof PriorityQueue<?> queue ? queue.comparator() : null;
    }
}
