package dev.tidemark.internal.store;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.ByteWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A map that is logged per member. A value that was changed in place must be {@linkplain #put put} again.
 *
 * @param <B> the kind of map behind it, which {@link #members} exposes for ordered reads
 */
public final class StoredMap<M, V, B extends Map<M, V>> extends StoredEntry {
    private final B members;
    private final BinaryCodec<M> memberCodec;
    private final BinaryCodec<V> valueCodec;

    /** The members changed since the last flush, each with whether it is committed. */
    private @Nullable Map<M, Boolean> touched;

    StoredMap(B members, BinaryCodec<M> memberCodec, BinaryCodec<V> valueCodec) {
        this.members = members;
        this.memberCodec = memberCodec;
        this.valueCodec = valueCodec;
    }

    /** For reading only: a change made through it is not logged. */
    public B members() {
        return members;
    }

    public @Nullable V get(M member) {
        return members.get(member);
    }

    public void put(M member, V value) {
        touch(member, members.put(member, value) != null);
    }

    public @Nullable V remove(M member) {
        V removed = members.remove(member);
        if (removed != null) {
            touch(member, true);
        }
        return removed;
    }

    @Override
    public boolean isEmpty() {
        return members.isEmpty();
    }

    @Override
    public void clear() {
        members.keySet().forEach(member -> touch(member, true));
        members.clear();
    }

    private void touch(M member, boolean existed) {
        if (touched == null) {
            touched = new HashMap<>(4);
        }
        if (touched.putIfAbsent(member, existed) == null) {
            table.state.noteChange();
        }
        changed();
    }

    @Override
    void load(byte[] storedKey) {
        loadElements(
                storedKey, (suffix, value) -> members.put(memberCodec.read(suffix), table.decode(value, valueCodec)));
    }

    @Override
    void writeChanges(List<Change> changes) {
        if (touched == null) {
            return;
        }
        byte[] storedKey = table.storedKey(key);
        touched.forEach((member, committed) -> {
            V value = members.get(member);
            if (value != null || committed) {
                ByteWriter out = table.keyFrom(storedKey);
                memberCodec.write(member, out);
                byte[] memberKey = out.toByteArray();
                changes.add(value == null ? new Change(memberKey, null) : table.put(memberKey, key, value, valueCodec));
            }
        });
        touched = null;
    }
}
