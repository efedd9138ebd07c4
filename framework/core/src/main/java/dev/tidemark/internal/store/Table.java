package dev.tidemark.internal.store;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.Text;

/** A named range of a task's keys, cached as objects. */
abstract class Table {
    final LiveState state;
    final String step;
    final String name;
    final int id;
    final byte[] prefix;

    Table(LiveState state, String step, String name) {
        this.state = state;
        this.step = step;
        this.name = name;
        this.id = StateKeys.idOf(step + "/" + name);
        this.prefix = StateKeys.prefix(id);
    }

    /** Logs what has changed. */
    abstract void flush();

    /** Drops every cached object. Nothing is dirty when this is called. */
    abstract void evict();

    /** The task's buffer for keys, holding {@code start}. */
    final ByteWriter keyFrom(byte[] start) {
        ByteWriter out = state.keyScratch;
        out.reset();
        out.writeRaw(start, 0, start.length);
        return out;
    }

    /** Adds {@code value} to the next commit; {@code key} only names it in an error. */
    final <V> void log(ByteWriter storedKey, Object key, V value, BinaryCodec<V> codec) {
        ByteWriter out = state.valueScratch;
        out.reset();
        try {
            codec.write(value, out);
        } catch (RuntimeException e) {
            throw new TidemarkException(
                    "Step '%s' cannot encode its state '%s' for key '%s': %s."
                            .formatted(step, name, Text.printable(key, 100), Text.printable(e.getMessage(), 400)),
                    "Correct the type or its codec and restart; nothing was committed.",
                    e);
        }
        int size = storedKey.size() + out.size();
        if (size > state.maxValueSize) {
            throw new TidemarkException(
                    "Step '%s' holds a value of %d bytes in state '%s' for key '%s'; the limit is %d."
                            .formatted(step, size, name, Text.printable(key, 100), state.maxValueSize),
                    "Keep growing data in list or map state, which is stored per element,"
                            + " or raise tidemark.max-record-size.");
        }
        state.noteCached(size);
        state.changes.put(storedKey, out);
    }

    final void logDeletion(ByteWriter storedKey) {
        state.changes.delete(storedKey);
    }

    final <V> V decode(byte[] value, BinaryCodec<V> codec) {
        state.noteCached(value.length);
        return codec.read(new ByteReader(value));
    }

    final boolean nothingCommitted() {
        return !state.committed.mayHold(prefix);
    }
}
