package dev.tidemark.internal.operator.window;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.internal.store.StoredList;
import dev.tidemark.windows.Evictor;
import dev.tidemark.windows.TimestampedValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every record of a window. The first few lie encoded in the window's own entry, which is all that most windows
 * of a join need. The others go to a list that is logged per element.
 */
final class Buffers<K> implements Contents<K, Buffers.Buffer> {
    /** For a window's key and first records together; well below the least {@code tidemark.max-record-size}. */
    private static final int MAX_INLINE_BYTES = 320;

    private static final byte[] NOTHING = {};
    private static final Comparator<Element> BY_ARRIVAL = Comparator.comparingLong(Element::arrival);
    private static final BinaryCodec<Buffer> CODEC = BinaryCodecs.of(
            (buffer, out) -> {
                out.writeSignedVarLong(buffer.start);
                out.writeSignedVarLong(buffer.last - buffer.start);
                out.writeBoolean(buffer.listed);
                out.writeBytes(buffer.inline);
            },
            in -> {
                long start = in.readSignedVarLong();
                Buffer buffer = new Buffer(start, start + in.readSignedVarLong(), in.readBoolean());
                buffer.inline = in.readBytes();
                return buffer;
            });

    /**
     * Names a list by the bounds that its window had at first, so that a growing session moves no records. Those lie
     * within the session, and a key's sessions are disjoint, so two lists never share a name.
     */
    static final class Buffer {
        private final long start;
        private final long last;

        /** The first records, encoded. */
        private byte[] inline = NOTHING;

        /** Whether further records go to the list. */
        private boolean listed;

        /** False if the last record only lengthened a list that was in use already. */
        private boolean changedByAdd;

        /** Spares a look-up. The store keeps a list that has elements until it forgets all tables, this buffer too. */
        private @Nullable StoredList<Element> list;

        private Buffer(long start, long last, boolean listed) {
            this.listed = listed;
            this.start = start;
            this.last = last;
        }
    }

    /** A stored record. {@code arrival} orders the records of merged sessions, and is otherwise zero. */
    record Element(int input, long arrival, long timestamp, Object value) implements TimestampedValue<Object> {}

    private final KeyedTable<KeyedWindow<K>, StoredList<Element>> lists;
    private final BinaryCodec<K> keys;
    private final BinaryCodec<Element> elementCodec;
    private final ByteWriter scratch = new ByteWriter(128);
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
        this.keys = keys;
        this.elementCodec = elementCodec(inputs);
        this.lists = state.lists("records", KeyedWindow.codec(keys), elementCodec);
        this.arrivals = sessions ? new StoredCounter(state, "arrivals") : null;
        this.evictor = evictor;
        this.function = function;
    }

    @Override
    public BinaryCodec<Buffer> codec() {
        return CODEC;
    }

    @Override
    public boolean changedByAdd(Buffer contents) {
        return contents.changedByAdd;
    }

    @Override
    public Buffer add(
            @Nullable Buffer contents, K key, long start, long last, int input, Object value, long timestamp) {
        // Merging and evicting work on the list alone.
        Buffer buffer = contents == null ? new Buffer(start, last, arrivals != null || evictor != null) : contents;
        Element element = new Element(input, arrivals == null ? 0 : arrivals.add(1), timestamp, value);
        buffer.changedByAdd = !buffer.listed;
        if (buffer.listed || !addInline(key, buffer, element)) {
            buffer.listed = true;
            list(key, buffer).add(element);
        }
        return buffer;
    }

    private boolean addInline(K key, Buffer buffer, Element element) {
        scratch.reset();
        keys.write(key, scratch);
        int keySize = scratch.size();
        scratch.writeRaw(buffer.inline, 0, buffer.inline.length);
        elementCodec.write(element, scratch);
        if (scratch.size() > MAX_INLINE_BYTES) {
            return false;
        }
        buffer.inline = scratch.toByteArray(keySize);
        return true;
    }

    /** In order of arrival. */
    private List<Element> elements(K key, Buffer buffer) {
        List<Element> elements = new ArrayList<>();
        for (ByteReader in = new ByteReader(buffer.inline); in.hasRemaining(); ) {
            elements.add(elementCodec.read(in));
        }
        if (buffer.listed) {
            elements.addAll(list(key, buffer).elements());
        }
        if (arrivals != null) {
            elements.sort(BY_ARRIVAL);
        }
        return elements;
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
        List<Element> elements = elements(key, contents);
        if (evictor == null) {
            emit(elements, out);
            return true;
        }
        List<TimestampedValue<Object>> kept = new ArrayList<>(elements);
        evictor.evictBefore(kept, out.window());
        emit(ownElements(kept), out);
        evictor.evictAfter(kept, out.window());
        // Only a window from before its step had an evictor holds records inline.
        contents.inline = NOTHING;
        contents.listed = true;
        retain(list(key, contents), ownElements(kept));
        return !kept.isEmpty();
    }

    @Override
    public Object peek(K key, Buffer contents) {
        return function.peek(
                elements(key, contents).stream().map(Element::value).toList());
    }

    @Override
    public void discard(K key, Buffer contents) {
        if (contents.listed) {
            list(key, contents).clear();
        }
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
