package dev.tidemark.internal.store;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An unordered map of bytes with a bounded size, whose entries lie in one array. */
final class PackedMap extends AddressIndex {
    private static final int HEADER = 3 * Integer.BYTES;

    private final int maxEntries;
    private final int maxBytes;

    /**
     * Entries one after the other: key length, value length, hash, key, value. A removed one starts with the complement
     * of its length.
     */
    private byte[] arena = new byte[0];

    private int used;
    private int liveBytes;

    PackedMap(int maxEntries, int maxBytes) {
        this.maxEntries = maxEntries;
        this.maxBytes = maxBytes;
    }

    byte @Nullable [] get(byte[] key) {
        int address = addressOf(key);
        return address == ABSENT ? null : valueAt(address);
    }

    /** Adds a key that is not in the map. Returns false if there is no room. */
    boolean add(byte[] key, byte[] value) {
        int length = HEADER + key.length + value.length;
        if (size() == maxEntries || length > maxBytes - liveBytes) {
            return false;
        }
        if (length > arena.length - used) {
            makeRoom(length);
        }
        int hash = hash(key, 0, key.length);
        INT.set(arena, used, key.length);
        INT.set(arena, used + Integer.BYTES, value.length);
        INT.set(arena, used + 2 * Integer.BYTES, hash);
        System.arraycopy(key, 0, arena, used + HEADER, key.length);
        System.arraycopy(value, 0, arena, used + HEADER + key.length, value.length);
        file(hash, used);
        used += length;
        liveBytes += length;
        return true;
    }

    /** Returns the length of the value that was there, or {@link #ABSENT}. */
    int remove(byte[] key) {
        int address = addressOf(key);
        if (address == ABSENT) {
            return ABSENT;
        }
        unfile(hashAt(address), address);
        liveBytes -= lengthAt(address);
        int valueLength = valueLength(address);
        INT.set(arena, address, ~lengthAt(address));
        return valueLength;
    }

    /** Hands over every entry, and ends up empty. */
    void drainTo(BiConsumer<byte[], byte[]> target) {
        if (size() > 0) {
            forEachAddress(address -> target.accept(
                    Arrays.copyOfRange(arena, address + HEADER, address + HEADER + keyLength(address)),
                    valueAt(address)));
            clear();
        }
    }

    void clear() {
        unfileAll();
        arena = new byte[0];
        used = 0;
        liveBytes = 0;
    }

    private int addressOf(byte[] key) {
        return find(hash(key, 0, key.length), key, 0, key.length);
    }

    @Override
    boolean hasKey(int address, byte[] bytes, int from, int length) {
        int keyStart = address + HEADER;
        return Arrays.equals(arena, keyStart, keyStart + keyLength(address), bytes, from, from + length);
    }

    @Override
    boolean hasPrefix(int address, byte[] prefix) {
        int keyStart = address + HEADER;
        return keyLength(address) >= prefix.length
                && Arrays.equals(arena, keyStart, keyStart + prefix.length, prefix, 0, prefix.length);
    }

    /** Leaves a third of the arena free at least. It is only replaced when that takes a very different size. */
    private void makeRoom(int length) {
        if (used > liveBytes) {
            compact();
        }
        int needed = liveBytes + length;
        if (needed > arena.length / 3 * 2 || needed < arena.length / 16) {
            arena = Arrays.copyOf(arena, 3 * needed);
        }
    }

    private void compact() {
        int end = used;
        used = 0;
        for (int address = 0; address < end; ) {
            boolean removed = keyLength(address) < 0;
            int length = removed ? ~keyLength(address) : lengthAt(address);
            if (!removed) {
                refile(hashAt(address), address, used);
                System.arraycopy(arena, address, arena, used, length);
                used += length;
            }
            address += length;
        }
    }

    private int keyLength(int address) {
        return (int) INT.get(arena, address);
    }

    private int valueLength(int address) {
        return (int) INT.get(arena, address + Integer.BYTES);
    }

    private int hashAt(int address) {
        return (int) INT.get(arena, address + 2 * Integer.BYTES);
    }

    private int lengthAt(int address) {
        return HEADER + keyLength(address) + valueLength(address);
    }

    private byte[] valueAt(int address) {
        int start = address + HEADER + keyLength(address);
        return Arrays.copyOfRange(arena, start, start + valueLength(address));
    }
}
