package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.ByteWriter;

/**
 * The format of shuffle records. A frame is a header and then entries, each starting with its tag; times and offsets
 * are stored as differences from the entry before.
 *
 * <pre>
 * header     version, flags, edge id (4 bytes), input, upstream partition, wall time (8 bytes)
 * RECORD     timestamp, upstream offset, key, value
 * TRACED     the same, then a count of headers and each one's name and value
 * PARTIAL    last millisecond of the pane, count of records, key, accumulator
 * WATERMARK  watermark
 * IDLE       wall time at which the lease ends (8 bytes)
 * ACTIVE     nothing
 * </pre>
 */
public final class Frames {
    static final int VERSION = 1;

    /** Flags the first frame that a task writes to a partition after it was taken over. */
    static final int TAKEOVER = 1;

    static final int RECORD = 1;
    static final int TRACED = 2;
    static final int PARTIAL = 3;
    static final int WATERMARK = 4;
    static final int IDLE = 5;
    static final int ACTIVE = 6;

    private Frames() {}

    /** The shuffle partition of an encoded key. State lives where this puts it, so it must never change. */
    public static int partitionOf(ByteWriter key, int partitions) {
        byte[] bytes = key.array();
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < key.size(); i++) {
            hash = (hash ^ (bytes[i] & 0xff)) * 0x100000001b3L;
        }
        // FNV-1a alone spreads similar keys poorly over its upper bits.
        hash = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
        return (int) (((hash >>> 32) * partitions) >>> 32);
    }
}
