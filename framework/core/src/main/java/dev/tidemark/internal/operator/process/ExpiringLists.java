package dev.tidemark.internal.operator.process;

import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StoredList;
import dev.tidemark.state.ListState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** List state with a time to live. Elements expire in their order, so only the first is in the index. */
final class ExpiringLists<K> extends ExpiringTable<K, K> {
    private final KeyedTable<K, StoredList<Expiring>> lists;

    ExpiringLists(Site<K> site) {
        super(site, site.keys());
        this.lists = site.state().lists(site.entries(), site.keys(), Expiring.CODEC);
    }

    @Override
    public Object handle(StateSpec<?> spec, K key) {
        return new ListHandle(spec, key);
    }

    @Override
    void expire(K key, long time) {
        StoredList<Expiring> list = lists.get(key);
        int expired = 0;
        while (expired < list.size() && list.get(expired).expiresAt <= time) {
            expired++;
        }
        list.removeFirst(expired);
        reindex(key, null, first(list));
    }

    private static @Nullable Expiring first(StoredList<Expiring> list) {
        return list.isEmpty() ? null : list.get(0);
    }

    private final class ListHandle extends StateAccess.Handle<StoredList<Expiring>> implements ListState<Object> {
        private final K key;

        ListHandle(StateSpec<?> spec, K key) {
            super(spec, access, lists.get(key));
            this.key = key;
        }

        @Override
        public List<Object> get() {
            return entry().elements().stream()
                    .filter(element -> isAlive(element))
                    .map(element -> element.value(spec))
                    .toList();
        }

        @Override
        public void add(Object element) {
            StoredList<Expiring> list = entry();
            Expiring last = list.isEmpty() ? null : list.get(list.size() - 1);
            Expiring fresh = stamp(spec, element, last);
            if (last == null) {
                reindex(key, null, fresh);
            }
            list.add(fresh);
        }

        @Override
        public void clear() {
            reindex(key, first(entry()), null);
            entry().clear();
        }
    }
}
