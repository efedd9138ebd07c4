package dev.tidemark.internal.store;

import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.CorruptDataException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The layout of changelog keys: a format version, four bytes that identify the table, then the table's own bytes. */
public final class StateKeys {
    static final int PREFIX_LENGTH = 5;
    private static final int VERSION = 1;
    private static final int CHECKPOINT_TABLE = 0;

    private StateKeys() {}

    /** The key under which a task keeps its checkpoint. */
    public static byte[] checkpoint() {
        return prefix(CHECKPOINT_TABLE);
    }

    /** Refuses a key that this release cannot have written. */
    public static void check(byte @Nullable [] key) {
        if (key == null || key.length < PREFIX_LENGTH) {
            throw new CorruptDataException("a changelog entry has no valid key");
        }
        if (key[0] != VERSION) {
            new ByteReader(key).expectVersion("changelog entry", VERSION);
        }
    }

    /** An id that depends on the name alone, so that it survives upgrades; never 0. */
    public static int idOf(String name) {
        CRC32 checksum = new CRC32();
        checksum.update(name.getBytes(StandardCharsets.UTF_8));
        int id = (int) checksum.getValue();
        return id == CHECKPOINT_TABLE ? 1 : id;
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
