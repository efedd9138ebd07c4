package dev.tidemark.internal.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntConsumer;

/**
 * Finds entries by keys of bytes, which the subclass holds at addresses of its choice. It is one primitive array, so
 * entries come and go at no cost to the garbage collector.
 */
abstract class AddressIndex {
    static final int ABSENT = -1;
    static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int MIN_SLOTS = 16;

    /** Keys come from users' data, so nobody may know in advance which of them collide. */
    private final long seed = ThreadLocalRandom.current().nextLong();

    /** Linear probing. A slot holds a hash in its upper half, and its entry's address plus one in the lower. */
    private long[] slots = new long[MIN_SLOTS];

    private int size;

    /** Whether the entry at {@code address} has the key that lies in {@code bytes}. */
    abstract boolean hasKey(int address, byte[] bytes, int from, int length);

    /** Whether the key of the entry at {@code address} starts with {@code prefix}. */
    abstract boolean hasPrefix(int address, byte[] prefix);

    final int size() {
        return size;
    }

    final int hash(byte[] bytes, int from, int length) {
        long hash = seed;
        int end = from + length;
        int i = from;
        for (; i + Integer.BYTES <= end; i += Integer.BYTES) {
            hash = mix(hash + (int) INT.get(bytes, i));
        }
        for (; i < end; i++) {
            hash = mix(hash + bytes[i]);
        }
        return (int) mix(hash + length);
    }

    /** The key's address, or {@link #ABSENT}. */
    final int find(int hash, byte[] bytes, int from, int length) {
        int mask = slots.length - 1;
        for (int at = hash & mask; slots[at] != 0; at = (at + 1) & mask) {
            if ((int) (slots[at] >>> 32) == hash && hasKey(address(slots[at]), bytes, from, length)) {
                return address(slots[at]);
            }
        }
        return ABSENT;
    }

    final boolean isFiled(int hash, int address) {
        return slots[placeOf(hash, address)] != 0;
    }

    /** Files an entry whose key has no other. Addresses are not negative. */
    final void file(int hash, int address) {
        if (2 * size >= slots.length) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long slot : old) {
                if (slot != 0) {
                    slots[placeOf((int) (slot >>> 32), address(slot))] = slot;
                }
            }
        }
        slots[placeOf(hash, address)] = slot(hash, address);
        size++;
    }

    /** Gives a filed entry another address. */
    final void refile(int hash, int oldAddress, int newAddress) {
        slots[placeOf(hash, oldAddress)] = slot(hash, newAddress);
    }

    /** Forgets a filed entry. */
    final void unfile(int hash, int address) {
        int mask = slots.length - 1;
        int gap = placeOf(hash, address);
        // Later slots of the run move into the gap, unless that would put them before their home.
        for (int at = (gap + 1) & mask; slots[at] != 0; at = (at + 1) & mask) {
            if (((at - (int) (slots[at] >>> 32)) & mask) >= ((at - gap) & mask)) {
                slots[gap] = slots[at];
                gap = at;
            }
        }
        slots[gap] = 0;
        size--;
    }

    /** Looks at every key, if need be. */
    final boolean anyKeyStartsWith(byte[] prefix) {
        return Arrays.stream(slots).anyMatch(slot -> slot != 0 && hasPrefix(address(slot), prefix));
    }

    final void forEachAddress(IntConsumer visitor) {
        for (long slot : slots) {
            if (slot != 0) {
                visitor.accept(address(slot));
            }
        }
    }

    final void unfileAll() {
        slots = new long[MIN_SLOTS];
        size = 0;
    }

    /** The entry's slot, or the empty one that ends its run. */
    private int placeOf(int hash, int address) {
        long wanted = slot(hash, address);
        int mask = slots.length - 1;
        int at = hash & mask;
        while (slots[at] != 0 && slots[at] != wanted) {
            at = (at + 1) & mask;
        }
        return at;
    }

    private static long slot(int hash, int address) {
        return (long) hash << 32 | (address + 1L);
    }

    private static int address(long slot) {
        return (int) slot - 1;
    }

    private static long mix(long value) {
        long product = value * 0x9E3779B97F4A7C15L;
        return product ^ (product >>> 32);
    }
}
