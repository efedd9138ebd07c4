package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.CorruptDataException;
import dev.tidemark.internal.operator.Combining;
import dev.tidemark.internal.plan.KeyedStep;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** A cursor over the entries of one frame. Its fields describe the entry that {@link #next} has read. */
@SuppressWarnings("NullAway.Init") // Key and value are set by the entries that have them.
final class FrameReader {
    private final ByteReader in;
    private final KeyedStep step;
    final boolean takeover;
    final int edgeId;
    final int input;
    final int partition;
    final long wallTime;

    /** How many entries have been read. */
    int entries;

    int tag;

    /** A timestamp, pane or watermark. */
    long time;

    long leaseEnd;
    long originOffset;
    int records;
    Object key;
    Object value;

    @Nullable
    Headers headers;

    FrameReader(byte @Nullable [] frame, KeyedStep step) {
        if (frame == null) {
            throw new CorruptDataException("a shuffle record has no value");
        }
        this.in = new ByteReader(frame);
        this.step = step;
        in.expectVersion("shuffle frame", Frames.VERSION);
        this.takeover = (in.readByte() & Frames.TAKEOVER) != 0;
        this.edgeId = in.readInt();
        this.input = in.readVarInt();
        this.partition = in.readVarInt();
        this.wallTime = in.readLong();
        if (input < 0
                || input >= step.inputCodecs().size()
                || partition < 0
                || partition >= InputChannels.MAX_PARTITIONS) {
            throw new CorruptDataException("a shuffle frame names input " + input + " and partition " + partition);
        }
    }

    boolean hasNext() {
        return in.hasRemaining();
    }

    void next() {
        tag = in.readByte();
        entries++;
        switch (tag) {
            case Frames.RECORD, Frames.TRACED -> {
                time += in.readSignedVarLong();
                originOffset += in.readSignedVarLong();
                readBody(step.inputCodecs().get(input));
                headers = tag == Frames.TRACED ? readHeaders() : null;
            }
            case Frames.PARTIAL -> {
                Combining<?> combining = step.spec().combining();
                if (combining == null) {
                    throw new CorruptDataException(
                            "a shuffle frame holds combined records, which its step does not take");
                }
                time += in.readSignedVarLong();
                records = in.readVarInt();
                readBody(combining.codec());
            }
            case Frames.WATERMARK -> time += in.readSignedVarLong();
            case Frames.IDLE -> leaseEnd = in.readLong();
            case Frames.ACTIVE -> {}
            default -> throw new CorruptDataException("a shuffle frame has an entry of unknown kind " + tag);
        }
    }

    private void readBody(BinaryCodec<?> codec) {
        key = step.keyCodec().read(in);
        value = codec.read(in);
    }

    private Headers readHeaders() {
        Headers read = new RecordHeaders();
        for (int left = in.readCount(); left > 0; left--) {
            read.add(in.readString(), in.readBytes());
        }
        return read;
    }
}
