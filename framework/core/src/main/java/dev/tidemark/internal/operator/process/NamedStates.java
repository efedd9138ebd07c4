package dev.tidemark.internal.operator.process;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.KeyRanges;
import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.internal.store.StoredMap;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.TimeDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The named state of one process step in one task, and the only way to it. To read committed state from another
 * thread, build one over a throw-away {@code LiveState} with {@link StateAccess#readingAt}.
 *
 * <p>A function reveals its descriptors only by using them. So each name's layout is stored too: it tells a changed
 * declaration from the old one, and lets entries expire after a restart although no record asks for them.
 */
public final class NamedStates<K> {
    private final StepState state;
    private final BinaryCodec<K> keys;
    private final StateAccess access;
    private final KeyedTable<Boolean, StoredMap<String, StateLayout, Map<String, StateLayout>>> layouts;
    private final Map<String, ExpiringTable<K, ?>> expiringByName = new HashMap<>();
    private final List<ExpiringTable<K, ?>> expiringInEventTime = new ArrayList<>();
    private final List<ExpiringTable<K, ?>> expiringByClock = new ArrayList<>();
    private final List<StateTable<K>> tables = new ArrayList<>();

    /** Parallel to {@link #tables}. A function has a handful, so comparing references beats hashing. */
    private StateSpec<?>[] specs = {};

    public NamedStates(StepState state, BinaryCodec<K> keys, StateAccess access) {
        this.state = state;
        this.keys = keys;
        this.access = access;
        this.layouts = state.maps("layouts", BinaryCodecs.MARKER, BinaryCodecs.STRING, StateLayout.CODEC);
        layouts.get(true).members().forEach((name, layout) -> {
            if (layout.expiry() != null) {
                expiring(name, layout, layout.expiry());
            }
        });
    }

    /** The key's state, valid until the access ends its call. */
    @SuppressWarnings({"unchecked", "ReferenceEquality"}) // The table was opened for this kind of descriptor.
    public <S> S get(StateDescriptor<S> descriptor, K key) {
        StateSpec<S> spec = (StateSpec<S>) descriptor;
        for (int i = 0; i < specs.length; i++) {
            if (specs[i] == spec) {
                return (S) tables.get(i).handle(spec, key);
            }
        }
        return (S) byName(spec).handle(spec, key);
    }

    /** Visits the stored entries that reading one state of an encoded key needs. */
    public static void scan(
            CommittedStore store, String step, String name, byte[] key, BiConsumer<byte[], byte[]> visitor) {
        KeyRanges.scan(store, step, "layouts", new byte[0], visitor);
        KeyRanges.scan(store, step, entriesOf(name), key, visitor);
    }

    /** The table with the earliest expiry, if that is at most {@code upTo}. */
    @Nullable
    ExpiringTable<K, ?> firstToExpire(TimeDomain domain, long upTo) {
        List<ExpiringTable<K, ?>> candidates = expiringIn(domain);
        ExpiringTable<K, ?> first = null;
        for (int i = 0; i < candidates.size(); i++) {
            if (candidates.get(i).expiresBy(upTo)) {
                first = candidates.get(i);
                upTo = first.nextExpiry();
            }
        }
        return first;
    }

    private StateTable<K> byName(StateSpec<?> spec) {
        for (int i = 0; i < specs.length; i++) {
            if (specs[i].name().equals(spec.name())) {
                if (!specs[i].declaresSameAs(spec)) {
                    throw new TidemarkException(
                            "Step '%s' declares state '%s' as %s, and also as %s."
                                    .formatted(state.step(), spec.name(), specs[i], spec),
                            "Use one descriptor, or give them different names.");
                }
                specs[i] = spec;
                return tables.get(i);
            }
        }
        StateTable<K> table = open(spec);
        tables.add(table);
        specs = Arrays.copyOf(specs, specs.length + 1);
        specs[specs.length - 1] = spec;
        return table;
    }

    private StateTable<K> open(StateSpec<?> spec) {
        StateLayout layout = spec.layout();
        StateLayout stored = layouts.get(true).get(spec.name());
        if (stored == null) {
            layouts.get(true).put(spec.name(), layout);
        } else if (!stored.equals(layout)) {
            throw new TidemarkException(
                    "Step '%s' has stored state '%s' as %s but now declares %s."
                            .formatted(state.step(), spec.name(), stored, layout),
                    "Restore the old declaration, or rename the state to start with it empty.");
        }
        return layout.expiry() == null
                ? PlainTables.open(state, entriesOf(spec.name()), keys, spec, access)
                : expiring(spec.name(), layout, layout.expiry());
    }

    private ExpiringTable<K, ?> expiring(String name, StateLayout layout, TimeDomain domain) {
        return expiringByName.computeIfAbsent(name, unused -> {
            ExpiringTable.Site<K> site =
                    new ExpiringTable.Site<>(state, entriesOf(name), "expiry:" + name, keys, domain, access);
            ExpiringTable<K, ?> table =
                    switch (layout.kind()) {
                        case VALUE -> new ExpiringValues<>(site);
                        case LIST -> new ExpiringLists<>(site);
                        case MAP -> new ExpiringMaps<>(site);
                    };
            expiringIn(domain).add(table);
            return table;
        });
    }

    private List<ExpiringTable<K, ?>> expiringIn(TimeDomain domain) {
        return domain == TimeDomain.EVENT_TIME ? expiringInEventTime : expiringByClock;
    }

    /** The prefix keeps users' names apart from the step's other tables. */
    private static String entriesOf(String name) {
        return "state:" + name;
    }
}
