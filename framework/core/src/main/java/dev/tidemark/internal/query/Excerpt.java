package dev.tidemark.internal.query;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.HeapStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The entries of one commit that answer one question. Reading them gives what reading the whole store would. */
public final class Excerpt {
    /** Bounds an answer, and with it how long a query can keep a task from committing. */
    static final int MAX_BYTES = 16 << 20;

    private static final int VERSION = 1;

    /** Room for the two lengths of an entry. */
    private static final int ENTRY_OVERHEAD = 10;

    private final Map<byte[], byte[]> entries = new TreeMap<>(Arrays::compareUnsigned);
    private long size = ENTRY_OVERHEAD;

    void add(byte[] key, byte[] value) {
        if (entries.put(key, value) == null) {
            size += key.length + value.length + ENTRY_OVERHEAD;
        }
        if (size > MAX_BYTES) {
            throw new TidemarkException(
                    "The key has more than 16 MiB of this state, which is too much for a query.",
                    "Keep a summary in a state of its own, and query that.");
        }
    }

    CommittedStore asStore() {
        List<Change> changes = new ArrayList<>();
        entries.forEach((key, value) -> changes.add(new Change(key, value)));
        HeapStore store = new HeapStore();
        store.apply(changes, new ChangelogMark("", 0, 0));
        return store;
    }

    byte[] encode() {
        ByteWriter out = new ByteWriter((int) size);
        out.writeByte(VERSION);
        out.writeVarInt(entries.size());
        entries.forEach((key, value) -> {
            out.writeBytes(key);
            out.writeBytes(value);
        });
        return out.toByteArray();
    }

    static Excerpt decode(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        in.expectVersion("answer to a state query", VERSION);
        Excerpt excerpt = new Excerpt();
        for (int left = in.readCount(); left > 0; left--) {
            excerpt.add(in.readBytes(), in.readBytes());
        }
        return excerpt;
    }
}
