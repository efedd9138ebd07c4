package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.StateKeys;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a task stands. It is the last changelog entry of each commit.
 *
 * @param entriesDone how many entries of the frame at {@code nextOffset} are already processed
 * @param clock the processing clock
 * @param sections the state of the task's input, shuffle writers and operators, by name
 */
public record Checkpoint(String topicId, long nextOffset, int entriesDone, long clock, Map<String, byte[]> sections) {
    private static final int VERSION = 1;

    /** The checkpoint of a restored store, or null if its task has never committed. */
    public static @Nullable Checkpoint in(CommittedStore store) {
        byte[] bytes = store.get(StateKeys.checkpoint());
        return bytes == null ? null : decode(bytes);
    }

    static Checkpoint decode(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        in.expectVersion("checkpoint", VERSION);
        String topicId = in.readString();
        long nextOffset = in.readVarLong();
        int entriesDone = in.readVarInt();
        long clock = in.readLong();
        Map<String, byte[]> sections = new LinkedHashMap<>();
        for (int left = in.readCount(); left > 0; left--) {
            sections.put(in.readString(), in.readBytes());
        }
        return new Checkpoint(topicId, nextOffset, entriesDone, clock, sections);
    }

    byte[] encode() {
        ByteWriter out = new ByteWriter(256);
        out.writeByte(VERSION);
        out.writeString(topicId);
        out.writeVarLong(nextOffset);
        out.writeVarInt(entriesDone);
        out.writeLong(clock);
        out.writeVarInt(sections.size());
        sections.forEach((name, bytes) -> {
            out.writeString(name);
            out.writeBytes(bytes);
        });
        return out.toByteArray();
    }

    /** A part of a task that keeps a section. One that is new in this deployment has nothing to restore. */
    interface Part {
        String sectionName();

        void save(ByteWriter out);

        void restore(ByteReader in);
    }
}
