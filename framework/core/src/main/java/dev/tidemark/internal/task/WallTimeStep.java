package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.time.TimeCharacteristic;

/** Stamps source records under ingestion and processing time. Only the first has watermarks. */
final class WallTimeStep implements Step, Checkpoint.Part {
    private final Scope scope;
    private final Step next;
    private final boolean ingestion;
    private long watermark = Watermarks.START;

    WallTimeStep(Scope scope, Step next) {
        this.scope = scope;
        this.next = next;
        this.ingestion = scope.environment.plan().characteristic() == TimeCharacteristic.INGESTION;
    }

    @Override
    public void record(Object value, long kafkaTimestamp) {
        scope.lastRecordAt = scope.now;
        if (!ingestion) {
            next.record(value, scope.now);
            return;
        }
        boolean appended = scope.source != null && scope.source.appendTime();
        // The broker's clock may be behind the one that moved time on while the partition was empty.
        long stamp = Math.max(appended ? kafkaTimestamp : scope.now, watermark + 1);
        next.record(value, stamp);
        watermark(stamp - 1);
    }

    @Override
    public void watermark(long reached) {
        if (reached > watermark) {
            watermark = reached;
            next.watermark(reached);
        }
    }

    @Override
    public String sectionName() {
        return "ingestion";
    }

    @Override
    public void save(ByteWriter out) {
        out.writeLong(watermark);
    }

    @Override
    public void restore(ByteReader in) {
        watermark = in.readLong();
    }
}
