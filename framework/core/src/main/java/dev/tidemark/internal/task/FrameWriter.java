package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.Edge;
import java.util.List;
import org.apache.kafka.common.header.Header;

/** Builds the frames that one channel sends to one shuffle partition. */
final class FrameWriter {
    private static final int TARGET_SIZE = 48 * 1024;

    private final Scope scope;
    private final Edge edge;
    private final int target;
    private final ByteWriter out = new ByteWriter(64);
    private int flags = Frames.TAKEOVER;
    private long lastTime;
    private long lastOffset;
    private long sentWatermark = Watermarks.START;

    FrameWriter(Scope scope, Edge edge, int target) {
        this.scope = scope;
        this.edge = edge;
        this.target = target;
    }

    /** {@code body} is the encoded key and value. */
    void record(long timestamp, ByteWriter body, List<Header> headers) {
        begin(headers.isEmpty() ? Frames.RECORD : Frames.TRACED);
        time(timestamp);
        out.writeSignedVarLong(scope.offset - lastOffset);
        lastOffset = scope.offset;
        out.writeRaw(body.array(), 0, body.size());
        if (!headers.isEmpty()) {
            out.writeVarInt(headers.size());
            for (Header header : headers) {
                out.writeString(header.key());
                out.writeBytes(header.value());
            }
        }
    }

    /** {@code body} is the encoded key and accumulator. */
    void partial(long paneLast, int records, ByteWriter body) {
        begin(Frames.PARTIAL);
        time(paneLast);
        out.writeVarInt(records);
        out.writeRaw(body.array(), 0, body.size());
    }

    /** Writes the watermark unless this partition has it already. */
    void watermark(long watermark) {
        if (watermark > sentWatermark) {
            sentWatermark = watermark;
            begin(Frames.WATERMARK);
            time(watermark);
        }
    }

    void idle(long leaseEnd) {
        begin(Frames.IDLE);
        out.writeLong(leaseEnd);
    }

    void active() {
        begin(Frames.ACTIVE);
    }

    /** Hands over the open frame. After a takeover there is one even if it has no entries. */
    void seal() {
        if (flags != 0) {
            open();
        }
        if (out.size() > 0) {
            scope.write(new OutputRecord(edge.to().topic(), target, null, null, out.toByteArray(), null));
            out.reset();
        }
    }

    private void begin(int tag) {
        if (out.size() >= TARGET_SIZE) {
            seal();
        }
        if (out.size() == 0) {
            open();
        }
        out.writeByte(tag);
    }

    /** A frame without entries in the name of another channel, which makes the reader count on that one. */
    OutputRecord introduce(int partition) {
        ByteWriter frame = new ByteWriter(32);
        header(frame, 0, partition);
        return new OutputRecord(edge.to().topic(), target, null, null, frame.toByteArray(), null);
    }

    private void header(ByteWriter frame, int frameFlags, int partition) {
        frame.writeByte(Frames.VERSION);
        frame.writeByte(frameFlags);
        frame.writeInt(edge.id());
        frame.writeVarInt(edge.input());
        frame.writeVarInt(partition);
        frame.writeLong(scope.now);
    }

    private void open() {
        header(out, flags, scope.partition);
        flags = 0;
        lastTime = 0;
        lastOffset = 0;
        scope.commit(Urgency.ROUTINE);
    }

    /** The difference may wrap around; the reader's sum wraps back. */
    private void time(long time) {
        out.writeSignedVarLong(time - lastTime);
        lastTime = time;
    }
}
