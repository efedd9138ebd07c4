package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.operator.Watermarks;
import java.util.List;
import java.util.OptionalLong;

/**
 * Holds a table partition's watermark until the rows that it had when the task was opened have been read. A table is
 * often filled in the order of its keys: its first row may be from today and its last from years ago.
 */
final class TableLoad implements Step, PositionalTime, Checkpoint.Part {
    private final Site site;
    private final Step next;
    private OptionalLong end = OptionalLong.empty();
    private boolean loaded;
    private long watermark = Watermarks.START;

    TableLoad(Site site, Step next) {
        this.site = site;
        this.next = next;
    }

    @Override
    public void record(Object value, long timestamp) {
        next.record(value, timestamp);
    }

    @Override
    public void watermark(long reached) {
        watermark = Math.max(watermark, reached);
        if (loaded || reached == Watermarks.END) {
            next.watermark(watermark);
        }
    }

    @Override
    public void observe(ClusterView view) {
        List<ClusterView.Partition> partitions = view.of(site.scope.stage);
        if (end.isEmpty() && site.scope.partition < partitions.size()) {
            end = OptionalLong.of(partitions.get(site.scope.partition).endOffset());
        }
    }

    @Override
    public void reached(long position) {
        if (!loaded && end.isPresent() && position >= end.getAsLong()) {
            loaded = true;
            next.watermark(watermark);
        }
    }

    @Override
    public String sectionName() {
        return "table/" + site.name;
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
