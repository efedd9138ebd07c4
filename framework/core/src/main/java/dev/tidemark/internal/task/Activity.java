package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.operator.Watermarks;

/**
 * The part of {@link Progress} that only serves the status. It rides on commits and never causes one.
 *
 * @param at wall time of the commit
 * @param openedAt wall time of the takeover, from which the four counts and the disorder run
 * @param nextEventTime the watermark that the earliest window or timer waits for; {@link Watermarks#END} if none does
 * @param disorder see {@link Disorder#suggestedBound}
 */
public record Activity(
        long at,
        long openedAt,
        Input input,
        long nextEventTime,
        long openWindows,
        long stateBytes,
        long recordsIn,
        long recordsOut,
        long late,
        long deadLettered,
        long disorder) {

    /**
     * What the task's time waits for.
     *
     * @param lastRecordAt of a source task: wall time of its last record, or of the takeover
     * @param edge of a shuffle task: with {@code partition}, the channel that holds its watermark
     * @param partition -1 if no channel does
     */
    public record Input(long lastRecordAt, int edge, int partition) {
        public static Input ofSource(long lastRecordAt) {
            return new Input(lastRecordAt, 0, -1);
        }

        public static Input ofShuffle(int edge, int partition) {
            return new Input(0, edge, partition);
        }
    }

    void write(ByteWriter out) {
        out.writeSignedVarLong(at);
        out.writeSignedVarLong(openedAt);
        out.writeSignedVarLong(input.lastRecordAt());
        out.writeInt(input.edge());
        out.writeInt(input.partition());
        out.writeLong(nextEventTime);
        for (long number : new long[] {openWindows, stateBytes, recordsIn, recordsOut, late, deadLettered, disorder}) {
            out.writeSignedVarLong(number);
        }
    }

    static Activity read(ByteReader in) {
        return new Activity(
                in.readSignedVarLong(),
                in.readSignedVarLong(),
                new Input(in.readSignedVarLong(), in.readInt(), in.readInt()),
                in.readLong(),
                in.readSignedVarLong(),
                in.readSignedVarLong(),
                in.readSignedVarLong(),
                in.readSignedVarLong(),
                in.readSignedVarLong(),
                in.readSignedVarLong(),
                in.readSignedVarLong());
    }
}
