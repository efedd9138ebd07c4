package dev.tidemark.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A task's committed state, of which the latest changes may lie in {@linkplain Bundle bundles}. A Kafka record per change
 * is much of what state costs, and most state under load is soon replaced or deleted. So a heavy commit writes bundles,
 * and only what outlives its bundle is <em>settled</em> into a changelog entry of its own.
 *
 * <p>To the changelog and the store beneath, bundles are ordinary entries. The state is the other entries with the
 * bundles applied on top, in order. Two rules keep that true whatever compaction removes: bundles are settled oldest
 * first, in the transaction that deletes them, and a change goes unbundled only when no bundle is left.
 */
public final class BundledStore extends ForwardingStore {
    /** Small commits make small bundles, of which no more than this many are kept. */
    private static final int MAX_BUNDLES = 1024;

    /** What a key weighs in the index. */
    private static final int INDEX_BYTES = 32;

    private final Bundling limits;
    private final BundleIndex index = new BundleIndex(key -> super.get(key) != null);
    private final long openedAt;
    private final boolean retrying;
    private long lastHeavyAt;

    /**
     * The weight of live bundles that may be settled. A commit earns as much as its own changes weigh, which keeps a
     * transaction in proportion to them.
     */
    private long credit;

    /** How many bundles the commit under way deletes, and the numbers of those that it adds. */
    private int leaving;

    private long firstAdded;
    private int added;

    /**
     * From now on {@code restored} must only change through this object.
     *
     * @param retrying whether the task is likely to start over soon. Each start reads all bundles, so it begins calm.
     */
    public BundledStore(CommittedStore restored, Bundling limits, boolean retrying, long now) {
        super(restored);
        this.limits = limits;
        this.retrying = retrying;
        this.openedAt = now;
        this.lastHeavyAt = now;
        List<Bundle> found = new ArrayList<>();
        restored.scan(
                StateKeys.bundles(),
                StateKeys.after(StateKeys.bundles()),
                Integer.MAX_VALUE,
                (key, value) -> found.add(Bundle.checked(StateKeys.bundleNumber(key), value)));
        found.forEach(index::add);
    }

    /** Whether it has bundles to get rid of, which takes commits and perhaps {@link #allowSettling}. */
    public boolean wantsSettling(long now) {
        return !index.bundles().isEmpty()
                && (index.bundles().get(0).live == 0 || isCalm(now) || weight() > limits.capacity());
    }

    /** Lets coming commits settle this much beyond what makes room for their own changes. */
    public void allowSettling(long bytes) {
        credit += bytes;
    }

    private boolean isCalm(long now) {
        return isWary(now) || now - lastHeavyAt >= limits.calmMillis();
    }

    private boolean isWary(long now) {
        return retrying && now - openedAt < limits.calmMillis();
    }

    private long weight() {
        return index.bytes() + (long) INDEX_BYTES * index.size();
    }

    /**
     * The changelog entries that commit {@code changes}. Unless they are then {@linkplain #apply applied}, this object
     * must be dropped.
     */
    public synchronized Changes entriesFor(Changes changes, long now) {
        boolean heavy = changes.size() >= limits.minChanges() && !isWary(now);
        if (!heavy && index.bundles().isEmpty()) {
            return changes;
        }
        if (heavy) {
            lastHeavyAt = now;
        }
        List<byte[]> packed = changes.bundles();
        long needed = packed.stream().mapToLong(bytes -> bytes.length).sum() + (long) INDEX_BYTES * changes.size();
        long room = !heavy && isCalm(now) ? 0 : limits.capacity() - needed;
        int places = MAX_BUNDLES - packed.size();
        credit += needed;
        Changes entries = new Changes(Bundle.MAX_BYTES);
        leaving = settle(room, places, entries);
        if (leaving == index.bundles().size() && (!heavy || room < 0 || places < 0)) {
            entries.append(changes);
        } else {
            firstAdded = index.nextNumber();
            packed.forEach(bytes -> entries.add(new Change(StateKeys.bundle(firstAdded + added++), bytes)));
        }
        return entries;
    }

    /**
     * Settles the oldest bundles until the rest fit in {@code places} and, as far as the credit goes, in {@code room}.
     * Returns how many. Dead ones go for free.
     */
    private int settle(long room, int places, Changes entries) {
        List<Bundle> bundles = index.bundles();
        long kept = weight();
        int count = 0;
        for (; count < bundles.size(); count++) {
            Bundle oldest = bundles.get(count);
            long weight = oldest.bytes.length + (long) INDEX_BYTES * oldest.live;
            if (oldest.live > 0 && bundles.size() - count <= places) {
                if (kept <= room) {
                    break;
                }
                if (credit < weight) {
                    return count;
                }
                credit -= weight;
            }
            index.forEachLive(oldest, entries::copy);
            entries.add(new Change(StateKeys.bundle(oldest.number), null));
            kept -= weight;
        }
        // Credit is only saved up for a bundle that waits.
        credit = 0;
        return count;
    }

    /** Takes the confirmed entries that {@link #entriesFor} returned. */
    @Override
    public synchronized void apply(Collection<Change> entries, ChangelogMark mark) {
        super.apply(entries, mark);
        index.removeOldest(leaving);
        for (long number = firstAdded; number < firstAdded + added; number++) {
            // Read back, so that a store on the heap and the index share the bytes.
            index.add(new Bundle(number, Objects.requireNonNull(super.get(StateKeys.bundle(number)))));
        }
        leaving = 0;
        added = 0;
    }

    @Override
    public synchronized byte @Nullable [] get(byte[] key) {
        Bundle.Entry bundled = index.latest(key);
        return bundled == null ? super.get(key) : bundled.value();
    }

    @Override
    public synchronized void scan(byte[] from, byte[] to, int limit, BiConsumer<byte[], byte[]> visitor) {
        if (index.size() == 0 || Arrays.compareUnsigned(from, to) >= 0) {
            super.scan(from, to, limit, visitor);
        } else {
            new MergedScan(index.latestBetween(from, to), limit, visitor).over(super::scan, from, to);
        }
    }

    @Override
    public synchronized boolean mayHold(byte[] prefix) {
        return index.anyKeyStartsWith(prefix) || super.mayHold(prefix);
    }

    @Override
    public void wipe() {
        throw new UnsupportedOperationException("Only a store that no task runs on can be wiped");
    }
}
