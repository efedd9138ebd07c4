package dev.tidemark.internal.task;

import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.SinkSpec;
import dev.tidemark.internal.plan.WatermarkEntry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** Encodes values for a Kafka topic. */
final class SinkStep implements Step {
    /** Brokers refuse timestamps over an hour ahead of their clock, which may differ from ours. */
    private static final long MAX_AHEAD_MILLIS = Duration.ofMinutes(55).toMillis();

    private final Site site;
    private final Scope scope;
    private final SinkSpec<Object> sink;

    SinkStep(Site site, SinkSpec<Object> sink) {
        this.site = site;
        this.scope = site.scope;
        this.sink = sink;
    }

    @Override
    public void record(Object value, long timestamp) {
        OutputRecord record;
        try {
            record = encode(value, timestamp);
        } catch (RuntimeException e) {
            RetryLaterException.throwIfRetriable(e);
            site.failed(value, e);
            return;
        }
        int size = record.value() == null ? 0 : record.value().length;
        if (size > scope.settings.maxRecordSize()) {
            site.reject(value, Reason.TOO_LARGE, SourceInput.tooLarge(size, scope.settings), null);
            return;
        }
        scope.write(record);
        scope.counts.recordsOut++;
    }

    private OutputRecord encode(Object value, long eventTime) {
        Headers headers = new RecordHeaders();
        TraceHeaders.of(scope.headers).forEach(headers::add);
        if (sink.headers() != null) {
            sink.headers().accept(value, headers);
        }
        if (sink.publishesTime() && eventTime != Watermarks.NO_TIMESTAMP) {
            headers.add(
                    WatermarkEntry.EVENT_TIME_HEADER, Long.toString(eventTime).getBytes(StandardCharsets.US_ASCII));
        }
        byte[] key = sink.key() == null ? defaultKey() : sink.key().encode(value, headers);
        byte[] bytes = sink.value().serialize(sink.topic(), headers, value);
        long stamp = sink.stamper() == null ? -1 : sink.stamper().stamp(value, eventTime);
        boolean usable = stamp >= 0 && stamp <= Watermarks.plus(scope.now, MAX_AHEAD_MILLIS);
        return new OutputRecord(
                sink.topic(), null, usable ? stamp : null, key, bytes, headers.toArray().length == 0 ? null : headers);
    }

    private byte @Nullable [] defaultKey() {
        return site.afterKeyedStep || scope.source == null ? Rejections.keyBytes(scope.key) : scope.source.key();
    }

    @Override
    public void watermark(long watermark) {}
}
