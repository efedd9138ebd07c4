package dev.tidemark.internal.store;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.ByteWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** A list in arrival order. Elements are numbered consecutively, and each is logged once under its number. */
public final class StoredList<V> extends StoredEntry {
    private final BinaryCodec<V> codec;
    private List<V> elements = new ArrayList<>(2);
    private long firstNumber;
    private long committedFrom;
    private long committedTo;

    StoredList(BinaryCodec<V> codec) {
        this.codec = codec;
    }

    /** A view to read. {@link #clear} and {@link #replace} leave an earlier view as it was. */
    public List<V> elements() {
        return Collections.unmodifiableList(elements);
    }

    public int size() {
        return elements.size();
    }

    public void add(V element) {
        elements.add(element);
        changed();
        table.state.noteChange();
    }

    public void removeFirst(int count) {
        elements.subList(0, count).clear();
        firstNumber += count;
        changed();
    }

    /** Logs every element anew. */
    public void replace(Collection<? extends V> replacement) {
        clear();
        replacement.forEach(this::add);
    }

    @Override
    public boolean isEmpty() {
        return elements.isEmpty();
    }

    @Override
    public void clear() {
        firstNumber += elements.size();
        elements = new ArrayList<>(0);
        changed();
    }

    @Override
    void load(byte[] storedKey) {
        loadElements(storedKey, (suffix, value) -> {
            if (elements.isEmpty()) {
                firstNumber = suffix.readLong();
            }
            elements.add(table.decode(value, codec));
        });
        committedFrom = firstNumber;
        committedTo = firstNumber + elements.size();
    }

    @Override
    void writeChanges(List<Change> changes) {
        long end = firstNumber + elements.size();
        if (committedFrom < committedTo || firstNumber < end) {
            byte[] storedKey = table.storedKey(key);
            for (long number = committedFrom; number < Math.min(firstNumber, committedTo); number++) {
                changes.add(new Change(elementKey(storedKey, number), null));
            }
            for (long number = Math.max(firstNumber, committedTo); number < end; number++) {
                V element = elements.get((int) (number - firstNumber));
                changes.add(table.put(elementKey(storedKey, number), key, element, codec));
            }
        }
        committedFrom = firstNumber;
        committedTo = end;
    }

    private byte[] elementKey(byte[] storedKey, long number) {
        ByteWriter out = table.keyFrom(storedKey);
        out.writeLong(number);
        return out.toByteArray();
    }
}
