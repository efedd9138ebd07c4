package dev.tidemark.internal.kafka;

import dev.tidemark.internal.task.InputBatch;
import dev.tidemark.internal.task.RecordView;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/** One partition's share of a poll. It is itself the view of the record last asked for. */
final class PolledRecords implements InputBatch, RecordView {
    private final List<ConsumerRecord<byte[], byte[]>> records;
    private ConsumerRecord<byte[], byte[]> current;

    /** There must be at least one record. */
    PolledRecords(List<ConsumerRecord<byte[], byte[]>> records) {
        this.records = records;
        this.current = records.get(0);
    }

    @Override
    public int count() {
        return records.size();
    }

    @Override
    public RecordView at(int index) {
        current = records.get(index);
        return this;
    }

    @Override
    public long offset() {
        return current.offset();
    }

    @Override
    public long timestamp() {
        return current.timestamp();
    }

    @Override
    public boolean appendTime() {
        return current.timestampType() == TimestampType.LOG_APPEND_TIME;
    }

    @Override
    public byte @Nullable [] key() {
        return current.key();
    }

    @Override
    public byte @Nullable [] value() {
        return current.value();
    }

    @Override
    public Headers headers() {
        return current.headers();
    }
}
