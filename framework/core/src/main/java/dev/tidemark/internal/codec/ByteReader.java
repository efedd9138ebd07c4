package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/**
 * Reads what {@link ByteWriter} wrote. Short or malformed input throws {@link CorruptDataException}, and no length
 * is believed before it has been checked against the bytes that remain.
 */
public final class ByteReader {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final byte[] bytes;
    private final int start;
    private final int end;
    private int position;

    public ByteReader(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    public ByteReader(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        this.bytes = bytes;
        this.start = offset;
        this.end = offset + length;
        this.position = offset;
    }

    /** Returns 0 to 255. */
    public int readByte() {
        return bytes[take(1)] & 0xFF;
    }

    public boolean readBoolean() {
        int value = readByte();
        if (value > 1) {
            throw new CorruptDataException("a boolean has the value " + value);
        }
        return value == 1;
    }

    public int readInt() {
        return (int) INTS.get(bytes, take(Integer.BYTES));
    }

    public long readLong() {
        return (long) LONGS.get(bytes, take(Long.BYTES));
    }

    public double readDouble() {
        return Double.longBitsToDouble(readLong());
    }

    public int readVarInt() {
        long value = readVarLong();
        if (value >>> Integer.SIZE != 0) {
            throw new CorruptDataException("a number has more than 32 bits");
        }
        return (int) value;
    }

    public long readVarLong() {
        long value = 0;
        int at = position;
        for (int shift = 0; at < end; shift += 7) {
            long next = bytes[at++];
            if (shift == 63 && (next & ~1L) != 0) {
                throw new CorruptDataException("a number has more than 64 bits");
            }
            value |= (next & 0x7F) << shift;
            if (next >= 0) {
                position = at;
                return value;
            }
        }
        throw new CorruptDataException("it ends where a number is expected");
    }

    public long readSignedVarLong() {
        long zigzag = readVarLong();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    public long readSortableLong() {
        return readLong() ^ Long.MIN_VALUE;
    }

    /** Reads a length, or a number of items that take at least one byte each. */
    public int readCount() {
        long count = readVarLong();
        if (count < 0 || count > remaining()) {
            throw new CorruptDataException(
                    "a count of " + Long.toUnsignedString(count) + " exceeds the " + remaining() + " bytes left");
        }
        return (int) count;
    }

    public String readString() {
        int length = readCount();
        return Utf8.decode(bytes, take(length), length);
    }

    public byte[] readBytes() {
        return readRaw(readCount());
    }

    /** Returns a copy of the next {@code length} bytes. */
    public byte[] readRaw(int length) {
        int from = take(length);
        return Arrays.copyOfRange(bytes, from, from + length);
    }

    /**
     * Reads and returns a version byte.
     *
     * @throws TidemarkException if it is above {@code newestKnown}
     */
    public int expectVersion(String formatName, int newestKnown) {
        int version = readByte();
        if (version > newestKnown) {
            throw new TidemarkException(
                    "Found version %d of the %s format, but this release of Tidemark reads up to version %d."
                            .formatted(version, formatName, newestKnown),
                    "Run the release that wrote the data, or a later one.");
        }
        return version;
    }

    /** Returns the index of the next byte in the array, counted from the array's start and not from the offset. */
    public int position() {
        return position;
    }

    /** Moves to an index as {@link #position()} gives it. */
    public void seek(int newPosition) {
        if (newPosition < start || newPosition > end) {
            throw new CorruptDataException("position " + newPosition + " is outside " + start + " to " + end);
        }
        position = newPosition;
    }

    public void skip(int length) {
        take(length);
    }

    public int remaining() {
        return end - position;
    }

    public boolean hasRemaining() {
        return position < end;
    }

    private int take(int length) {
        int from = position;
        if (length < 0 || length > end - from) {
            throw new CorruptDataException(length + " bytes are expected where " + remaining() + " are left");
        }
        position = from + length;
        return from;
    }
}
