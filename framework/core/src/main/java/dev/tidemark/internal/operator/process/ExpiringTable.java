package dev.tidemark.internal.operator.process;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.internal.store.TimeCell;
import dev.tidemark.internal.store.TimeTable;
import dev.tidemark.state.TimeDomain;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Named state with a time to live: its entries, and an index of when they expire.
 *
 * @param <I> what the index points at
 */
abstract class ExpiringTable<K, I> implements StateTable<K> {
    final StateAccess access;
    private final TimeDomain domain;
    private final TimeTable<I, Boolean> index;

    /** Where the two tables are kept, and whose time they go by. */
    record Site<K>(
            StepState state,
            String entries,
            String index,
            BinaryCodec<K> keys,
            TimeDomain domain,
            StateAccess access) {}

    ExpiringTable(Site<K> site, BinaryCodec<I> targets) {
        this.access = site.access();
        this.domain = site.domain();
        this.index = site.state().byTime(site.index(), targets, BinaryCodecs.MARKER);
    }

    /** Deletes what the index has just given up. */
    abstract void expire(I target, long time);

    final boolean expiresBy(long time) {
        TimeCell<I, Boolean> first = index.first();
        return first != null && first.time() <= time;
    }

    final long nextExpiry() {
        return Objects.requireNonNull(index.first()).time();
    }

    final void expireFirst() {
        TimeCell<I, Boolean> first = Objects.requireNonNull(index.pollFirst(Watermarks.END));
        expire(first.key(), first.time());
    }

    /** In event time no call comes between an expiry and its deletion; the clock's deletions trail a little. */
    final boolean isAlive(Expiring entry) {
        return domain == TimeDomain.EVENT_TIME || entry.expiresAt > access.readTime();
    }

    /** A value written now, which lives at least as long as {@code predecessor}. */
    final Expiring stamp(StateSpec<?> spec, Object value, @Nullable Expiring predecessor) {
        long expiresAt = Watermarks.plus(access.writeTime(domain), spec.ttl());
        return new Expiring(
                predecessor == null ? expiresAt : Math.max(expiresAt, predecessor.expiresAt),
                spec.storable(value),
                spec.values());
    }

    /** Moves the index entry of {@code target}; null stands for none. */
    final void reindex(I target, @Nullable Expiring from, @Nullable Expiring to) {
        if (from != null && to != null && from.expiresAt == to.expiresAt) {
            return;
        }
        if (from != null) {
            index.remove(from.expiresAt, target);
        }
        if (to != null) {
            index.put(to.expiresAt, target, true);
        }
    }
}
