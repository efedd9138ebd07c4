package dev.tidemark.internal.task;

import dev.tidemark.functions.Collector;
import dev.tidemark.functions.FilterFunction;
import dev.tidemark.functions.FlatMapFunction;
import dev.tidemark.functions.MapFunction;
import dev.tidemark.functions.SourceRecord;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Map, filter and flatMap. Each guards its own function only, so that a later step's failure is not blamed on it. */
final class StatelessSteps {
    private StatelessSteps() {}

    private abstract static class Forwarding implements Step {
        final Site site;
        final Step next;

        Forwarding(Site site, Step next) {
            this.site = site;
            this.next = next;
        }

        @Override
        public final void watermark(long watermark) {
            next.watermark(watermark);
        }
    }

    static final class Mapping extends Forwarding {
        private final MapFunction<Object, ?> function;

        Mapping(Site site, MapFunction<Object, ?> function, Step next) {
            super(site, next);
            this.function = function;
        }

        @Override
        public void record(Object value, long timestamp) {
            Object result;
            try {
                result = Objects.requireNonNull(
                        function.map(value), "map returned null; use filter or flatMap to drop values");
            } catch (RuntimeException e) {
                site.failed(value, e);
                return;
            }
            next.record(result, timestamp);
        }
    }

    static final class Filtering extends Forwarding {
        private final FilterFunction<Object> function;

        Filtering(Site site, FilterFunction<Object> function, Step next) {
            super(site, next);
            this.function = function;
        }

        @Override
        public void record(Object value, long timestamp) {
            boolean keep;
            try {
                keep = function.filter(value);
            } catch (RuntimeException e) {
                site.failed(value, e);
                return;
            }
            if (keep) {
                next.record(value, timestamp);
            }
        }
    }

    static final class FlatMapping extends Forwarding {
        private final FlatMapFunction<Object, Object> function;
        private final List<Object> results = new ArrayList<>();
        private final Collector<Object> collector =
                result -> results.add(Objects.requireNonNull(result, "flatMap emitted null"));

        FlatMapping(Site site, FlatMapFunction<Object, Object> function, Step next) {
            super(site, next);
            this.function = function;
        }

        @Override
        public void record(Object value, long timestamp) {
            try {
                function.flatMap(value, collector);
            } catch (RuntimeException e) {
                results.clear();
                site.failed(value, e);
            }
            for (int i = 0; i < results.size(); i++) {
                next.record(results.get(i), timestamp);
            }
            results.clear();
        }
    }

    /** The source record in hand, as {@code mapRecord} shows it. */
    record Metadata(String topic, int partition, InputRecord record) implements SourceRecord {
        @Override
        public long offset() {
            return record.offset();
        }

        @Override
        public long timestamp() {
            return record.timestamp();
        }

        @Override
        public @Nullable String key() {
            return record.key() == null ? null : new String(record.key(), StandardCharsets.UTF_8);
        }

        @Override
        public byte @Nullable [] keyBytes() {
            return record.key();
        }

        @Override
        public Headers headers() {
            return record.headers();
        }
    }
}
