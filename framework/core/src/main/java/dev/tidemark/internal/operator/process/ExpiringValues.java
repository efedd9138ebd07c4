package dev.tidemark.internal.operator.process;

import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StoredValue;
import dev.tidemark.state.ValueState;
import org.jspecify.annotations.Nullable;

/** Value state with a time to live. */
final class ExpiringValues<K> extends ExpiringTable<K, K> {
    private final KeyedTable<K, StoredValue<Expiring>> values;

    ExpiringValues(Site<K> site) {
        super(site, site.keys());
        this.values = site.state().values(site.entries(), site.keys(), Expiring.CODEC);
    }

    @Override
    public Object handle(StateSpec<?> spec, K key) {
        return new ValueHandle(spec, key);
    }

    @Override
    void expire(K key, long time) {
        values.get(key).clear();
    }

    private final class ValueHandle extends StateAccess.Handle<StoredValue<Expiring>> implements ValueState<Object> {
        private final K key;

        ValueHandle(StateSpec<?> spec, K key) {
            super(spec, access, values.get(key));
            this.key = key;
        }

        @Override
        public @Nullable Object value() {
            Expiring current = entry().get();
            return current != null && isAlive(current) ? current.value(spec) : null;
        }

        @Override
        public void update(@Nullable Object value) {
            if (value == null) {
                clear();
                return;
            }
            Expiring old = entry().get();
            Expiring fresh = stamp(spec, value, old);
            reindex(key, old, fresh);
            entry().set(fresh);
        }

        @Override
        public void clear() {
            reindex(key, entry().get(), null);
            entry().clear();
        }
    }
}
