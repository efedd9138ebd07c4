package dev.tidemark.internal.query;

import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;

/**
 * What is asked of the owner of one task.
 *
 * @param state the name of a process step's state; empty for other steps
 * @param key as the step's key codec writes it
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of bytes; never compared.
public record Question(String application, String step, int partition, String state, byte[] key) {
    static final int MAX_KEY_BYTES = 64 << 10;
    static final int MAX_BYTES = MAX_KEY_BYTES + 4096;
    private static final int VERSION = 1;

    byte[] encode() {
        ByteWriter out = new ByteWriter(128);
        out.writeByte(VERSION);
        out.writeString(application);
        out.writeString(step);
        out.writeVarInt(partition);
        out.writeString(state);
        out.writeBytes(key);
        return out.toByteArray();
    }

    static Question decode(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        in.expectVersion("state query", VERSION);
        return new Question(in.readString(), in.readString(), in.readVarInt(), in.readString(), in.readBytes());
    }
}
