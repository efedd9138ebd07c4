package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.CorruptDataException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * A task's summary of itself. It is committed as offset metadata, so that any instance sees the whole application.
 *
 * @param ended it has processed the end of a bounded run
 * @param awaitsLeases it holds time back until idle inputs prove again that they are empty
 * @param countsAllChannels no active input is behind its watermark
 * @param idleSince wall time; with {@code idleWatermark}, the point from which a quiet source advances
 * @param owner the transactional id of the worker that committed it
 * @param url where the owner answers state queries, or empty
 */
public record Progress(
        long watermark,
        boolean idle,
        boolean ended,
        boolean awaitsLeases,
        boolean countsAllChannels,
        long idleSince,
        long idleWatermark,
        String owner,
        String url,
        Activity activity) {
    private static final String PREFIX = "tidemark:";
    private static final int VERSION = 1;

    public String encode() {
        ByteWriter out = new ByteWriter(160);
        out.writeByte(VERSION);
        out.writeLong(watermark);
        out.writeBoolean(idle);
        out.writeBoolean(ended);
        out.writeBoolean(awaitsLeases);
        out.writeBoolean(countsAllChannels);
        out.writeLong(idleSince);
        out.writeLong(idleWatermark);
        out.writeString(owner);
        out.writeString(url);
        activity.write(out);
        return PREFIX + Base64.getEncoder().encodeToString(out.toByteArray());
    }

    /** Returns null for metadata that some other program committed. */
    public static @Nullable Progress decode(@Nullable String metadata) {
        if (metadata == null || !metadata.startsWith(PREFIX)) {
            return null;
        }
        try {
            ByteReader in = new ByteReader(Base64.getDecoder().decode(metadata.substring(PREFIX.length())));
            in.expectVersion("offset metadata", VERSION);
            return new Progress(
                    in.readLong(),
                    in.readBoolean(),
                    in.readBoolean(),
                    in.readBoolean(),
                    in.readBoolean(),
                    in.readLong(),
                    in.readLong(),
                    in.readString(),
                    in.readString(),
                    Activity.read(in));
        } catch (IllegalArgumentException | CorruptDataException notOurs) {
            return null;
        }
    }
}
