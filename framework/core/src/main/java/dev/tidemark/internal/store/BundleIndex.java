package dev.tidemark.internal.store;

import dev.tidemark.internal.codec.CorruptDataException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A task's bundles, oldest first, and the latest change to each key in them. */
final class BundleIndex extends AddressIndex {
    /** An address is the low bits of a bundle's number, and an offset in it. So no more bundles than this fit. */
    static final int MAX_BUNDLES = 1 << 14;

    private final List<Bundle> bundles = new ArrayList<>();
    private final Predicate<byte[]> settled;
    private long bytes;

    /** The addresses by key. Made for a scan, and dropped when keeping it up has cost more than making it again. */
    private @Nullable TreeMap<byte[], Integer> sorted;

    private int changesSinceScan;

    /** {@code settled} tells whether the store holds a key as an entry of its own. */
    BundleIndex(Predicate<byte[]> settled) {
        this.settled = settled;
    }

    /** For reading only. */
    List<Bundle> bundles() {
        return bundles;
    }

    long bytes() {
        return bytes;
    }

    long nextNumber() {
        return bundles.isEmpty() ? 0 : bundles.get(0).number + bundles.size();
    }

    Bundle.@Nullable Entry latest(byte[] key) {
        int address = size() == 0 ? ABSENT : find(hash(key, 0, key.length), key, 0, key.length);
        return address == ABSENT ? null : entryAt(address);
    }

    /** The latest changes to the keys of {@code [from, to)}, in key order, and then null. */
    Supplier<@Nullable Change> latestBetween(byte[] from, byte[] to) {
        if (sorted == null) {
            TreeMap<byte[], Integer> all = new TreeMap<>(Arrays::compareUnsigned);
            forEachAddress(address -> all.put(entryAt(address).key(), address));
            sorted = all;
        }
        changesSinceScan = 0;
        // Not a stream, which would first count the whole range.
        Iterator<Map.Entry<byte[], Integer>> range =
                sorted.subMap(from, to).entrySet().iterator();
        return () -> range.hasNext() ? changeOf(range.next()) : null;
    }

    private Change changeOf(Map.Entry<byte[], Integer> filed) {
        return new Change(filed.getKey(), entryAt(filed.getValue()).value());
    }

    /** Visits the changes of {@code bundle} that no later one has replaced. */
    void forEachLive(Bundle bundle, Consumer<Bundle.Entry> visitor) {
        if (bundle.live > 0) {
            bundle.forEach(entry -> {
                if (isFiled(hashOf(entry), addressOf(bundle, entry))) {
                    visitor.accept(entry);
                }
            });
        }
    }

    void add(Bundle newest) {
        if (bundles.size() == MAX_BUNDLES || (!bundles.isEmpty() && newest.number != nextNumber())) {
            throw new CorruptDataException("changelog bundle " + newest.number + " is out of sequence");
        }
        bundles.add(newest);
        bytes += newest.bytes.length;
        newest.forEach(entry -> add(newest, entry));
        if (2 * changesSinceScan > size()) {
            sorted = null;
        }
    }

    private void add(Bundle bundle, Bundle.Entry entry) {
        int hash = hashOf(entry);
        int address = addressOf(bundle, entry);
        int replaced = find(hash, entry.bytes(), entry.keyStart(), entry.keyLength());
        if (replaced == ABSENT) {
            file(hash, address);
        } else {
            bundleAt(replaced).live--;
            if (entry.deletes() && !settled.test(entry.key())) {
                // The key has come and gone within the bundles, so there is nothing left to delete.
                unfile(hash, replaced);
                keepSorted(entry, ABSENT);
                return;
            }
            refile(hash, replaced, address);
        }
        bundle.live++;
        keepSorted(entry, address);
    }

    void removeOldest(int count) {
        List<Bundle> oldest = bundles.subList(0, count);
        for (Bundle bundle : oldest) {
            bytes -= bundle.bytes.length;
            forEachLive(bundle, entry -> {
                unfile(hashOf(entry), addressOf(bundle, entry));
                keepSorted(entry, ABSENT);
            });
        }
        oldest.clear();
        if (count > 0 && bundles.isEmpty()) {
            unfileAll();
        }
    }

    private void keepSorted(Bundle.Entry entry, int address) {
        if (sorted == null) {
            return;
        }
        if (address == ABSENT) {
            sorted.remove(entry.key());
        } else {
            sorted.put(entry.key(), address);
        }
        changesSinceScan++;
    }

    @Override
    boolean hasKey(int address, byte[] other, int from, int length) {
        Bundle.Entry entry = entryAt(address);
        return Arrays.equals(
                entry.bytes(), entry.keyStart(), entry.keyStart() + entry.keyLength(), other, from, from + length);
    }

    @Override
    boolean hasPrefix(int address, byte[] prefix) {
        Bundle.Entry entry = entryAt(address);
        return entry.keyLength() >= prefix.length
                && Arrays.equals(
                        entry.bytes(), entry.keyStart(), entry.keyStart() + prefix.length, prefix, 0, prefix.length);
    }

    private int hashOf(Bundle.Entry entry) {
        return hash(entry.bytes(), entry.keyStart(), entry.keyLength());
    }

    private static int addressOf(Bundle bundle, Bundle.Entry entry) {
        return (int) (bundle.number & (MAX_BUNDLES - 1)) * Bundle.MAX_BYTES + entry.offset();
    }

    private Bundle bundleAt(int address) {
        return bundles.get((address / Bundle.MAX_BYTES - (int) bundles.get(0).number) & (MAX_BUNDLES - 1));
    }

    private Bundle.Entry entryAt(int address) {
        return Bundle.entryAt(bundleAt(address).bytes, address % Bundle.MAX_BYTES);
    }
}
