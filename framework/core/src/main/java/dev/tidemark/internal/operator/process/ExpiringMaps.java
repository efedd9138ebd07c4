package dev.tidemark.internal.operator.process;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StoredMap;
import dev.tidemark.state.MapState;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Map state with a time to live. Members are held as their bytes, so expiring one needs no descriptor. */
final class ExpiringMaps<K> extends ExpiringTable<K, ExpiringMaps.Target<K>> {
    private static final BinaryCodec<ByteBuffer> MEMBERS =
            BinaryCodecs.of((member, out) -> out.writeBytes(bytesOf(member)), in -> ByteBuffer.wrap(in.readBytes()));

    private final KeyedTable<K, StoredMap<ByteBuffer, Expiring, Map<ByteBuffer, Expiring>>> maps;
    private final ByteWriter scratch = new ByteWriter(32);

    record Target<K>(K key, ByteBuffer member) {}

    ExpiringMaps(Site<K> site) {
        super(site, targets(site.keys()));
        this.maps = site.state().maps(site.entries(), site.keys(), MEMBERS, Expiring.CODEC);
    }

    @Override
    public Object handle(StateSpec<?> spec, K key) {
        return new MapHandle(spec, key);
    }

    @Override
    void expire(Target<K> target, long time) {
        maps.get(target.key()).remove(target.member());
    }

    private static <K> BinaryCodec<Target<K>> targets(BinaryCodec<K> keys) {
        return BinaryCodecs.of(
                (target, out) -> {
                    keys.write(target.key(), out);
                    MEMBERS.write(target.member(), out);
                },
                in -> new Target<>(keys.read(in), MEMBERS.read(in)));
    }

    @SuppressWarnings("ByteBufferBackingArray") // Every member wraps a whole array.
    private static byte[] bytesOf(ByteBuffer member) {
        return member.array();
    }

    private final class MapHandle extends StateAccess.Handle<StoredMap<ByteBuffer, Expiring, Map<ByteBuffer, Expiring>>>
            implements MapState<Object, Object> {
        private final K owner;

        MapHandle(StateSpec<?> spec, K owner) {
            super(spec, access, maps.get(owner));
            this.owner = owner;
        }

        @Override
        public @Nullable Object get(Object key) {
            Expiring current = entry().get(encode(key));
            return current != null && isAlive(current) ? current.value(spec) : null;
        }

        @Override
        public void put(Object key, Object value) {
            ByteBuffer member = encode(key);
            Expiring old = entry().get(member);
            Expiring fresh = stamp(spec, value, old);
            reindex(new Target<>(owner, member), old, fresh);
            entry().put(member, fresh);
        }

        @Override
        public void remove(Object key) {
            ByteBuffer member = encode(key);
            reindex(new Target<>(owner, member), entry().remove(member), null);
        }

        @Override
        public List<Map.Entry<Object, Object>> entries() {
            return entry().members().entrySet().stream()
                    .filter(member -> isAlive(member.getValue()))
                    .map(member ->
                            Map.entry(decode(member.getKey()), member.getValue().value(spec)))
                    .toList();
        }

        @Override
        public boolean isEmpty() {
            return entry().members().values().stream().noneMatch(value -> isAlive(value));
        }

        @Override
        public void clear() {
            entry().members().forEach((member, value) -> reindex(new Target<>(owner, member), value, null));
            entry().clear();
        }

        private ByteBuffer encode(Object key) {
            scratch.reset();
            spec.memberCodec().write(spec.storable(key), scratch);
            return ByteBuffer.wrap(scratch.toByteArray());
        }

        private Object decode(ByteBuffer member) {
            return spec.memberCodec().read(new ByteReader(bytesOf(member)));
        }
    }
}
