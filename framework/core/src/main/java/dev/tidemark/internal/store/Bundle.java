package dev.tidemark.internal.store;

import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.CorruptDataException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Many changes in the value of one changelog entry: a version, then for each change the length of its key, the key, the
 * length of its value plus one (0 for a deletion), and the value.
 */
final class Bundle {
    /** No change starts beyond this many bytes. */
    static final int MAX_BYTES = 1 << 16;

    /** The value length of a deletion. */
    static final int DELETED = -1;

    static final int FIRST_OFFSET = 1;
    private static final int VERSION = 1;
    private static final int MAX_LENGTHS_BYTES = 10;

    final long number;
    final byte[] bytes;

    /** How many of its changes are in the index, being the latest for their key. */
    int live;

    /** Where one change lies. */
    @SuppressWarnings("ArrayRecordComponent") // A view of bytes; never compared.
    record Entry(byte[] bytes, int offset, int keyStart, int keyLength, int valueStart, int valueLength) {
        boolean deletes() {
            return valueLength == DELETED;
        }

        byte[] key() {
            return Arrays.copyOfRange(bytes, keyStart, keyStart + keyLength);
        }

        byte @Nullable [] value() {
            return deletes() ? null : Arrays.copyOfRange(bytes, valueStart, end());
        }

        boolean isLast() {
            return end() == bytes.length;
        }

        int end() {
            return valueStart + Math.max(0, valueLength);
        }
    }

    Bundle(long number, byte[] bytes) {
        this.number = number;
        this.bytes = bytes;
    }

    /** One from a store that another process may have filled. */
    static Bundle checked(long number, byte[] bytes) {
        new ByteReader(bytes).expectVersion("changelog bundle", VERSION);
        Bundle bundle = new Bundle(number, bytes);
        bundle.forEach(entry -> {
            if (entry.offset() >= MAX_BYTES) {
                throw new CorruptDataException("a changelog bundle is too long");
            }
            StateKeys.check(entry.key());
            if (StateKeys.isOfTask(entry.key())) {
                throw new CorruptDataException("a changelog bundle holds an entry that is never bundled");
            }
        });
        return bundle;
    }

    /** Whether a change with this many bytes of key and value may be appended. The first always may. */
    static boolean hasRoom(ByteWriter bundle, int length, int maxBytes) {
        return bundle.size() == 0 || bundle.size() + MAX_LENGTHS_BYTES + length <= maxBytes;
    }

    static void append(
            ByteWriter bundle, byte[] key, int keyStart, int keyLength, byte[] value, int valueStart, int valueLength) {
        if (bundle.size() == 0) {
            bundle.writeByte(VERSION);
        }
        bundle.writeVarInt(keyLength);
        bundle.writeRaw(key, keyStart, keyLength);
        bundle.writeVarInt(valueLength + 1);
        bundle.writeRaw(value, valueStart, Math.max(0, valueLength));
    }

    void forEach(Consumer<Entry> visitor) {
        for (int offset = FIRST_OFFSET; offset < bytes.length; ) {
            Entry entry = entryAt(bytes, offset);
            visitor.accept(entry);
            offset = entry.end();
        }
    }

    static Entry entryAt(byte[] bytes, int offset) {
        ByteReader in = new ByteReader(bytes, offset, bytes.length - offset);
        int keyLength = in.readCount();
        int keyStart = in.position();
        in.skip(keyLength);
        int valueLength = in.readVarInt() - 1;
        int valueStart = in.position();
        in.skip(valueLength == DELETED ? 0 : valueLength);
        return new Entry(bytes, offset, keyStart, keyLength, valueStart, valueLength);
    }
}
