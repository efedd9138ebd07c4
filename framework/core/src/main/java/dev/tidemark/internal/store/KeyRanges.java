package dev.tidemark.internal.store;

import java.util.Arrays;
import java.util.function.BiConsumer;

/** Finds one key's entries in a {@link KeyedTable} without knowing their types. */
public final class KeyRanges {
    private KeyRanges() {}

    /** Visits the value, or all elements or members, of an encoded key. Keys are self-delimiting, so it meets no other. */
    public static void scan(
            CommittedStore store, String step, String table, byte[] key, BiConsumer<byte[], byte[]> visitor) {
        byte[] from = Arrays.copyOf(
                StateKeys.prefix(StateKeys.idOf(step + "/" + table)), StateKeys.PREFIX_LENGTH + key.length);
        System.arraycopy(key, 0, from, StateKeys.PREFIX_LENGTH, key.length);
        store.scan(from, StateKeys.after(from), Integer.MAX_VALUE, visitor);
    }
}
