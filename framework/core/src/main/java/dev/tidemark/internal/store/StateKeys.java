package dev.tidemark.internal.store;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.CorruptDataException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The layout of changelog keys: a format version, four bytes that identify the table, then the table's own bytes. */
public final class StateKeys {
    static final int PREFIX_LENGTH = 5;
    private static final int VERSION = 1;
    private static final int TASK_TABLE = 0;
    private static final byte BUNDLES = 1;
    private static final byte[] TASK_PREFIX = prefix(TASK_TABLE);

    private StateKeys() {}

    /** The key under which a task keeps its checkpoint. */
    public static byte[] checkpoint() {
        return prefix(TASK_TABLE);
    }

    /** Whether a key is in the task's own table, that of the checkpoint and the bundles. */
    static boolean isOfTask(byte[] key) {
        return key.length >= PREFIX_LENGTH && Arrays.equals(key, 0, PREFIX_LENGTH, TASK_PREFIX, 0, PREFIX_LENGTH);
    }

    /** What the keys of bundles start with. */
    static byte[] bundles() {
        byte[] start = Arrays.copyOf(prefix(TASK_TABLE), PREFIX_LENGTH + 1);
        start[PREFIX_LENGTH] = BUNDLES;
        return start;
    }

    static byte[] bundle(long number) {
        ByteWriter out = new ByteWriter(PREFIX_LENGTH + 1 + Long.BYTES);
        out.writeRaw(bundles(), 0, PREFIX_LENGTH + 1);
        out.writeLong(number);
        return out.toByteArray();
    }

    static long bundleNumber(byte[] key) {
        if (key.length != PREFIX_LENGTH + 1 + Long.BYTES) {
            throw new CorruptDataException("a changelog bundle has no valid key");
        }
        return new ByteReader(key, PREFIX_LENGTH + 1, Long.BYTES).readLong();
    }

    /** Refuses a key that this release cannot have written. */
    public static void check(byte @Nullable [] key) {
        if (key == null || key.length < PREFIX_LENGTH) {
            throw new CorruptDataException("a changelog entry has no valid key");
        }
        if (key[0] != VERSION) {
            new ByteReader(key).expectVersion("changelog entry", VERSION);
        }
        if (isOfTask(key) && key.length > PREFIX_LENGTH && key[PREFIX_LENGTH] != BUNDLES) {
            throw new TidemarkException(
                    "A changelog holds an entry of kind %d, which this release of Tidemark does not know."
                            .formatted(key[PREFIX_LENGTH] & 0xff),
                    "Run the release that wrote the data, or a later one.");
        }
    }

    /** Refuses a store that holds such a key. Replaying the changelog would not meet it again. */
    public static void checkAll(CommittedStore store) {
        BiConsumer<byte[], byte[]> refuse = (key, value) -> check(key);
        store.scan(Arrays.copyOf(TASK_PREFIX, PREFIX_LENGTH + 1), bundles(), 1, refuse);
        store.scan(after(bundles()), after(TASK_PREFIX), 1, refuse);
        store.scan(new byte[] {VERSION + 1}, new byte[] {(byte) 0xff}, 1, refuse);
    }

    /** An id that depends on the name alone, so that it survives upgrades; never 0. */
    public static int idOf(String name) {
        CRC32 checksum = new CRC32();
        checksum.update(name.getBytes(StandardCharsets.UTF_8));
        int id = (int) checksum.getValue();
        return id == TASK_TABLE ? 1 : id;
    }

    static byte[] prefix(int tableId) {
        ByteWriter out = new ByteWriter(PREFIX_LENGTH);
        out.writeByte(VERSION);
        out.writeInt(tableId);
        return out.toByteArray();
    }

    /** The smallest key above all that start with {@code prefix}. */
    static byte[] after(byte[] prefix) {
        int length = prefix.length;
        while (prefix[length - 1] == (byte) 0xff) {
            length--;
        }
        byte[] end = Arrays.copyOf(prefix, length);
        end[length - 1]++;
        return end;
    }
}
