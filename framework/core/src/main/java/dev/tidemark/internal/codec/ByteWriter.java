package dev.tidemark.internal.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/** A growing buffer that {@link ByteReader} reads back. Meant to be reused, by one thread. */
public final class ByteWriter {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final int MAX_VAR_LONG_BYTES = 10;

    private byte[] buffer;
    private int size;

    public ByteWriter(int capacity) {
        buffer = new byte[capacity];
    }

    /** Writes the low eight bits. */
    public void writeByte(int value) {
        reserve(1);
        buffer[size++] = (byte) value;
    }

    public void writeBoolean(boolean value) {
        writeByte(value ? 1 : 0);
    }

    /** Writes four bytes, big-endian. */
    public void writeInt(int value) {
        reserve(Integer.BYTES);
        INTS.set(buffer, size, value);
        size += Integer.BYTES;
    }

    /** Writes eight bytes, big-endian. */
    public void writeLong(long value) {
        reserve(Long.BYTES);
        LONGS.set(buffer, size, value);
        size += Long.BYTES;
    }

    /** Writes eight bytes; every NaN gives the same ones. */
    public void writeDouble(double value) {
        writeLong(Double.doubleToLongBits(value));
    }

    /** Writes one to five bytes, taking the value as unsigned. */
    public void writeVarInt(int value) {
        writeVarLong(Integer.toUnsignedLong(value));
    }

    /** Writes one to ten bytes, taking the value as unsigned. */
    public void writeVarLong(long value) {
        reserve(MAX_VAR_LONG_BYTES);
        byte[] target = buffer;
        int at = size;
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            target[at++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        target[at++] = (byte) rest;
        size = at;
    }

    /** Writes one to ten bytes, fewer the nearer the value is to zero on either side. */
    public void writeSignedVarLong(long value) {
        writeVarLong((value << 1) ^ (value >> 63));
    }

    /** Writes eight bytes whose unsigned order is the numeric order of the values. */
    public void writeSortableLong(long value) {
        writeLong(value ^ Long.MIN_VALUE);
    }

    /** Writes a length and UTF-8. Lone surrogates are kept. */
    public void writeString(String value) {
        int start = size;
        int length = value.length();
        writeVarInt(length);
        reserve(length);
        byte[] target = buffer;
        int at = size;
        for (int i = 0; i < length; i++) {
            char c = value.charAt(i);
            if (c >= 0x80) {
                size = start;
                writeNonAscii(value);
                return;
            }
            target[at + i] = (byte) c;
        }
        size = at + length;
    }

    private void writeNonAscii(String value) {
        int length = Utf8.length(value);
        writeVarInt(length);
        reserve(length);
        Utf8.encode(value, buffer, size);
        size += length;
    }

    /** Writes a length and the bytes. */
    public void writeBytes(byte[] value) {
        writeVarInt(value.length);
        writeRaw(value, 0, value.length);
    }

    /** Writes the bytes alone, without a length. */
    public void writeRaw(byte[] source, int offset, int length) {
        reserve(length);
        System.arraycopy(source, offset, buffer, size, length);
        size += length;
    }

    public int size() {
        return size;
    }

    /** Drops everything after the first {@code newSize} bytes. */
    public void truncate(int newSize) {
        Objects.checkFromToIndex(0, newSize, size);
        size = newSize;
    }

    public void reset() {
        size = 0;
    }

    /** Returns the buffer itself, whose first {@link #size()} bytes count. The next write may replace it. */
    public byte[] array() {
        return buffer;
    }

    public byte[] toByteArray() {
        return Arrays.copyOf(buffer, size);
    }

    /** Returns a copy of the bytes from position {@code from} on. */
    public byte[] toByteArray(int from) {
        return Arrays.copyOfRange(buffer, from, size);
    }

    private void reserve(int bytes) {
        if (bytes > buffer.length - size) {
            // Should doubling overflow, it turns negative and the exact size wins.
            buffer = Arrays.copyOf(buffer, Math.max(Math.addExact(size, bytes), buffer.length * 2));
        }
    }
}
