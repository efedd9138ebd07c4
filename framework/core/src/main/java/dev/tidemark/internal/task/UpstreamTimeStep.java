package dev.tidemark.internal.task;

import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.PublishedTime;
import dev.tidemark.internal.plan.WatermarkEntry;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** Gives a source's values the event time that their writer put in a header, and adopts that writer's watermarks. */
final class UpstreamTimeStep implements Step, PositionalTime {
    private static final int MAX_DIGITS = 20;

    private final Site site;
    private final Scope scope;
    private final PublishedTime upstream;
    private final Runnable accepted;
    private final Step next;
    private long emitted = Watermarks.START;

    UpstreamTimeStep(Site site, PublishedTime upstream, Runnable accepted, Step next) {
        this.site = site;
        this.scope = site.scope;
        this.upstream = upstream;
        this.accepted = accepted;
        this.next = next;
    }

    @Override
    public void record(Object value, long kafkaTimestamp) {
        long timestamp = eventTime(Objects.requireNonNull(scope.source).headers());
        if (timestamp != Watermarks.NO_TIMESTAMP) {
            accepted.run();
            next.record(value, timestamp);
        } else {
            String detail = "it has no valid %s header, which '%s' writes if its sink is declared withWatermarks()"
                    .formatted(WatermarkEntry.EVENT_TIME_HEADER, upstream.application());
            site.reject(value, Reason.MISSING_TIMESTAMP, detail, null);
        }
    }

    private static long eventTime(Headers headers) {
        Header header = headers.lastHeader(WatermarkEntry.EVENT_TIME_HEADER);
        if (header == null || header.value() == null || header.value().length > MAX_DIGITS) {
            return Watermarks.NO_TIMESTAMP;
        }
        try {
            return Long.parseLong(new String(header.value(), StandardCharsets.US_ASCII));
        } catch (NumberFormatException notANumber) {
            return Watermarks.NO_TIMESTAMP;
        }
    }

    @Override
    public void reached(long position) {
        watermark(upstream.watermarkAt(scope.partition, position));
    }

    @Override
    public void watermark(long watermark) {
        if (watermark > emitted) {
            emitted = watermark;
            next.watermark(watermark);
        }
    }
}
