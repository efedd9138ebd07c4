package dev.tidemark.internal.operator.window;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.internal.store.StoredList;
import dev.tidemark.windows.Evictor;
import dev.tidemark.windows.TimestampedValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps every record of a window, in a list that is logged per element. */
final class Buffers<K> implements Contents<K, Buffers.Buffer> {
    private static final Comparator<Element> BY_ARRIVAL = Comparator.comparingLong(Element::arrival);
    private static final BinaryCodec<Buffer> CODEC = BinaryCodecs.of(
            (buffer, out) -> {
                out.writeSignedVarLong(buffer.start);
                out.writeSignedVarLong(buffer.last - buffer.start);
            },
            in -> {
                long start = in.readSignedVarLong();
                return new Buffer(start, start + in.readSignedVarLong());
            });

    /**
     * Names a list by the bounds that its window had at first, so that a growing session moves no records. Those lie
     * within the session, and a key's sessions are disjoint, so two lists never share a name.
     */
    static final class Buffer {
        private final long start;
        private final long last;

        /** Spares a look-up. The store keeps a list that has elements until it forgets all tables, this buffer too. */
        private @Nullable StoredList<Element> list;

        private Buffer(long start, long last) {
            this.start = start;
            this.last = last;
        }
    }

    /** A stored record. {@code arrival} orders the records of merged sessions, and is otherwise zero. */
    record Element(int input, long arrival, long timestamp, Object value) implements TimestampedValue<Object> {}

    private final KeyedTable<KeyedWindow<K>, StoredList<Element>> lists;
    private final @Nullable StoredCounter arrivals;
    private final @Nullable Evictor<Object> evictor;
    private final Computation.OverRecords function;

    Buffers(
            StepState state,
            BinaryCodec<K> keys,
            List<BinaryCodec<Object>> inputs,
            boolean sessions,
            @Nullable Evictor<Object> evictor,
            Computation.OverRecords function) {
        this.lists = state.lists("records", KeyedWindow.codec(keys), elementCodec(inputs));
        this.arrivals = sessions ? new StoredCounter(state, "arrivals") : null;
        this.evictor = evictor;
        this.function = function;
    }

    @Override
    public BinaryCodec<Buffer> codec() {
        return CODEC;
    }

    @Override
    public boolean changesOnAdd() {
        return false;
    }

    @Override
    public Buffer add(
            @Nullable Buffer contents, K key, long start, long last, int input, Object value, long timestamp) {
        Buffer buffer = contents == null ? new Buffer(start, last) : contents;
        list(key, buffer).add(new Element(input, arrivals == null ? 0 : arrivals.add(1), timestamp, value));
        return buffer;
    }

    @Override
    public Buffer merge(K key, Buffer earlier, Buffer later) {
        boolean keepEarlier = list(key, earlier).size() >= list(key, later).size();
        Buffer kept = keepEarlier ? earlier : later;
        StoredList<Element> moved = list(key, keepEarlier ? later : earlier);
        moved.elements().forEach(list(key, kept)::add);
        moved.clear();
        return kept;
    }

    @Override
    public boolean fire(K key, Buffer contents, Emission out) {
        StoredList<Element> stored = list(key, contents);
        List<Element> elements = stored.elements();
        if (arrivals != null) {
            elements = new ArrayList<>(elements);
            elements.sort(BY_ARRIVAL);
        }
        if (evictor == null) {
            emit(elements, out);
            return true;
        }
        List<TimestampedValue<Object>> kept = new ArrayList<>(elements);
        evictor.evictBefore(kept, out.window());
        emit(ownElements(kept), out);
        evictor.evictAfter(kept, out.window());
        retain(stored, ownElements(kept));
        return !kept.isEmpty();
    }

    @Override
    public Object peek(K key, Buffer contents) {
        return function.peek(list(key, contents).elements().stream()
                .sorted(BY_ARRIVAL)
                .map(Element::value)
                .toList());
    }

    @Override
    public void discard(K key, Buffer contents) {
        list(key, contents).clear();
    }

    private StoredList<Element> list(K key, Buffer buffer) {
        if (buffer.list == null) {
            buffer.list = lists.get(new KeyedWindow<>(key, buffer.start, buffer.last));
        }
        return buffer.list;
    }

    private void emit(List<Element> elements, Emission out) {
        List<Object> first = new ArrayList<>(elements.size());
        List<Object> second = new ArrayList<>();
        for (Element element : elements) {
            (element.input == 0 ? first : second).add(element.value);
        }
        function.emit(first, second, out);
    }

    private static List<Element> ownElements(List<TimestampedValue<Object>> kept) {
        List<Element> elements = new ArrayList<>(kept.size());
        for (TimestampedValue<Object> value : kept) {
            if (!(value instanceof Element element)) {
                throw new TidemarkException(
                        "An evictor added to a window.", "Only remove from the list that it is given.");
            }
            elements.add(element);
        }
        return elements;
    }

    /** Evicting the oldest is the usual case, and logs only what left. */
    @SuppressWarnings("ReferenceEquality") // Equal records are still separate elements.
    private static void retain(StoredList<Element> stored, List<Element> kept) {
        List<Element> before = stored.elements();
        int removed = before.size() - kept.size();
        boolean suffix = removed >= 0;
        for (int i = 0; suffix && i < kept.size(); i++) {
            suffix = kept.get(i) == before.get(removed + i);
        }
        if (!suffix) {
            stored.replace(kept);
        } else if (removed > 0) {
            stored.removeFirst(removed);
        }
    }

    private static BinaryCodec<Element> elementCodec(List<BinaryCodec<Object>> inputs) {
        return BinaryCodecs.of(
                (element, out) -> {
                    out.writeByte(element.input);
                    out.writeVarLong(element.arrival);
                    out.writeSignedVarLong(element.timestamp);
                    inputs.get(element.input).write(element.value, out);
                },
                in -> {
                    int input = in.readByte();
                    return new Element(
                            input,
                            in.readVarLong(),
                            in.readSignedVarLong(),
                            inputs.get(input).read(in));
                });
    }
}
