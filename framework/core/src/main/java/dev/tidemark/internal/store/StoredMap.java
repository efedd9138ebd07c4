package dev.tidemark.internal.store;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.ByteWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A map that is logged per member. A value that was changed in place must be {@linkplain #put put} again. A large map
 * is read from the committed layer member by member; only {@link #members} and {@link #clear} read all of it.
 *
 * @param <B> the kind of map behind it, which {@link #members} exposes for ordered reads
 */
public final class StoredMap<M, V, B extends Map<M, V>> extends StoredEntry {
    private final B cached;
    private final BinaryCodec<M> memberCodec;
    private final BinaryCodec<V> valueCodec;

    /** Whether the committed layer may hold members that are not cached. */
    private boolean partial;

    StoredMap(B empty, BinaryCodec<M> memberCodec, BinaryCodec<V> valueCodec) {
        this.cached = empty;
        this.memberCodec = memberCodec;
        this.valueCodec = valueCodec;
    }

    /** For reading only: a change made through it is not logged. */
    public B members() {
        if (partial) {
            byte[] storedKey = table.storedKey(key);
            cacheAll(storedKey, firstElements(storedKey, Integer.MAX_VALUE));
        }
        return cached;
    }

    public @Nullable V get(M member) {
        V value = cached.get(member);
        if (value == null && partial && !isTouched(member)) {
            byte[] bytes = table.state.committed.get(memberKey(member).toByteArray());
            if (bytes != null) {
                value = table.decode(bytes, valueCodec);
                cached.put(member, value);
            }
        }
        return value;
    }

    public void put(M member, V value) {
        touch(member, cached.put(member, value) != null || partial);
    }

    public @Nullable V remove(M member) {
        V removed = get(member);
        if (removed != null) {
            cached.remove(member);
            touch(member, true);
        }
        return removed;
    }

    @Override
    public boolean isEmpty() {
        if (partial && cached.isEmpty()) {
            // Every touched member was removed, so one more than those either is alive or does not exist.
            byte[] storedKey = table.storedKey(key);
            Touched<M> touched = touched();
            cacheAll(storedKey, firstElements(storedKey, touched == null ? 1 : touched.sizeBound() + 1));
            partial = !cached.isEmpty();
        }
        return cached.isEmpty();
    }

    @Override
    boolean isKnownToBeEmpty() {
        return !partial && cached.isEmpty();
    }

    @Override
    public void clear() {
        members().keySet().forEach(member -> touch(member, true));
        cached.clear();
    }

    /** The members changed since the last flush, each with whether it may be committed. */
    @SuppressWarnings("unchecked") // Only this map writes to its place.
    private @Nullable Touched<M> touched() {
        return place == CLEAN ? null : (Touched<M>) table.touched.get(place);
    }

    private boolean isTouched(M member) {
        Touched<M> touched = touched();
        return touched != null && touched.contains(member);
    }

    private void touch(M member, boolean existed) {
        changed();
        Touched<M> touched = touched();
        if (touched == null) {
            table.touched.set(place, new Touched<>(member, existed));
            table.state.noteChange();
        } else if (touched.add(member, existed)) {
            table.state.noteChange();
        }
    }

    @Override
    void load(byte[] storedKey) {
        List<Change> front = firstElements(storedKey, FEW + 1);
        if (front.size() > FEW) {
            partial = true;
            table.state.noteCached(0);
        } else {
            cacheAll(storedKey, front);
        }
    }

    /** Takes {@code committed} for all that the committed layer holds. */
    private void cacheAll(byte[] storedKey, List<Change> committed) {
        for (Change entry : committed) {
            M member = memberCodec.read(behind(storedKey, entry.key()));
            if (!isTouched(member) && !cached.containsKey(member)) {
                cached.put(member, table.decode(Objects.requireNonNull(entry.value()), valueCodec));
            }
        }
        partial = false;
    }

    @Override
    void logChanges() {
        Touched<M> touched = touched();
        if (touched == null) {
            return;
        }
        touched.forEach((member, committed) -> {
            V value = cached.get(member);
            if (value != null) {
                table.log(memberKey(member), key, value, valueCodec);
            } else if (committed) {
                table.logDeletion(memberKey(member));
            }
        });
    }

    private ByteWriter memberKey(M member) {
        ByteWriter out = table.keyOf(key);
        memberCodec.write(member, out);
        return out;
    }
}
