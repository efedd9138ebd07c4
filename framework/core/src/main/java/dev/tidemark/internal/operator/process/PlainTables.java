package dev.tidemark.internal.operator.process;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.internal.store.StoredList;
import dev.tidemark.internal.store.StoredMap;
import dev.tidemark.internal.store.StoredValue;
import dev.tidemark.state.ListState;
import dev.tidemark.state.MapState;
import dev.tidemark.state.ValueState;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named state that does not expire: the store's entries as they are. */
final class PlainTables {
    private PlainTables() {}

    static <K> StateTable<K> open(
            StepState state, String table, BinaryCodec<K> keys, StateSpec<?> declared, StateAccess access) {
        return switch (declared.layout().kind()) {
            case VALUE -> {
                var values = state.values(table, keys, declared.values());
                yield (spec, key) -> new ValueHandle(spec, access, values.get(key));
            }
            case LIST -> {
                var lists = state.lists(table, keys, declared.values());
                yield (spec, key) -> new ListHandle(spec, access, lists.get(key));
            }
            case MAP -> {
                var maps = state.maps(table, keys, declared.memberCodec(), declared.values());
                yield (spec, key) -> new MapHandle(spec, access, maps.get(key));
            }
        };
    }

    private static final class ValueHandle extends StateAccess.Handle<StoredValue<Object>>
            implements ValueState<Object> {
        ValueHandle(StateSpec<?> spec, StateAccess access, StoredValue<Object> entry) {
            super(spec, access, entry);
        }

        @Override
        public @Nullable Object value() {
            return entry().get();
        }

        @Override
        public void update(@Nullable Object value) {
            if (value == null) {
                clear();
            } else {
                entry().set(value);
            }
        }

        @Override
        public void clear() {
            entry().clear();
        }
    }

    private static final class ListHandle extends StateAccess.Handle<StoredList<Object>> implements ListState<Object> {
        ListHandle(StateSpec<?> spec, StateAccess access, StoredList<Object> entry) {
            super(spec, access, entry);
        }

        @Override
        public List<Object> get() {
            return new ListSnapshot<>(entry().elements());
        }

        @Override
        public void add(Object element) {
            entry().add(spec.storable(element));
        }

        @Override
        public void clear() {
            entry().clear();
        }
    }

    private static final class MapHandle extends StateAccess.Handle<StoredMap<Object, Object, Map<Object, Object>>>
            implements MapState<Object, Object> {
        MapHandle(StateSpec<?> spec, StateAccess access, StoredMap<Object, Object, Map<Object, Object>> entry) {
            super(spec, access, entry);
        }

        @Override
        public @Nullable Object get(Object key) {
            return entry().get(spec.storable(key));
        }

        @Override
        public void put(Object key, Object value) {
            entry().put(spec.storable(key), spec.storable(value));
        }

        @Override
        public void remove(Object key) {
            entry().remove(spec.storable(key));
        }

        @Override
        public List<Map.Entry<Object, Object>> entries() {
            return entry().members().entrySet().stream().map(Map.Entry::copyOf).toList();
        }

        @Override
        public boolean isEmpty() {
            return entry().isEmpty();
        }

        @Override
        public void clear() {
            entry().clear();
        }
    }
}
