package dev.tidemark.conformance;

import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.streams.WindowedStream;
import dev.tidemark.windows.Aggregates;
import dev.tidemark.windows.Evictor;
import dev.tidemark.windows.Evictors;
import dev.tidemark.windows.MergingAggregateFunction;
import dev.tidemark.windows.MergingTrigger;
import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.Trigger;
import dev.tidemark.windows.TriggerContext;
import dev.tidemark.windows.TriggerResult;
import dev.tidemark.windows.Triggers;
import dev.tidemark.windows.WindowAssigner;
import dev.tidemark.windows.WindowContext;
import dev.tidemark.windows.Windows;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import tools.jackson.databind.JsonNode;

/** The windows, triggers, evictors and window functions of the cases. */
final class CaseWindows {
    private CaseWindows() {}

    static Duration millis(JsonNode spec, String field) {
        return Duration.ofMillis(spec.path(field).asLong(0));
    }

    static boolean inProcessingTime(JsonNode spec) {
        return spec.path("time").asString("event").equals("processing");
    }

    static WindowedStream<String, Event> window(JsonNode spec, KeyedStream<String, Event> keyed) {
        WindowedStream<String, Event> windowed = keyed.window(anyElementAssigner(spec.required("window")))
                .allowedLateness(millis(spec, "lateness"))
                .sideOutputLateData(CasePipeline.LATE_TAG);
        if (spec.has("trigger")) {
            windowed = windowed.trigger(trigger(spec.get("trigger")));
        }
        return spec.has("evictor") ? windowed.evictor(evictor(spec.get("evictor"))) : windowed;
    }

    static WindowedStream<String, Event> countWindow(JsonNode spec, KeyedStream<String, Event> keyed) {
        int size = spec.required("size").asInt();
        return spec.has("slide") ? keyed.countWindow(size, spec.get("slide").asInt()) : keyed.countWindow(size);
    }

    /** Typed for any element, as the windows of joins must be. */
    static WindowAssigner<Object> anyElementAssigner(JsonNode spec) {
        WindowAssigner<Object> assigner =
                switch (spec.required("kind").asString()) {
                    case "tumbling" -> Windows.tumbling(millis(spec, "size"), millis(spec, "offset"));
                    case "sliding" ->
                        Windows.sliding(millis(spec, "size"), millis(spec, "slide"), millis(spec, "offset"));
                    case "session" -> Windows.session(millis(spec, "gap"));
                    case "dynamicSession" ->
                        Windows.dynamicSession(event -> Duration.ofMillis(((Event) event).value()));
                    default -> throw Case.unknown("window", spec);
                };
        return inProcessingTime(spec) ? assigner.inProcessingTime() : assigner;
    }

    private static Trigger<? super Event, ?> trigger(JsonNode spec) {
        Trigger<? super Event, ?> trigger =
                switch (spec.path("kind").asString("eventTime")) {
                    case "eventTime" -> Triggers.eventTime();
                    case "count" -> Triggers.count(spec.required("count").asLong());
                    case "continuous" -> Triggers.continuousEventTime(millis(spec, "interval"));
                    case "threshold" -> new Threshold(spec.required("limit").asLong());
                    default -> throw Case.unknown("trigger", spec);
                };
        return spec.path("purging").asBoolean(false) ? Triggers.purging(trigger) : trigger;
    }

    private static Evictor<Object> evictor(JsonNode spec) {
        Evictor<Object> evictor =
                switch (spec.required("kind").asString()) {
                    case "count" -> Evictors.count(spec.required("count").asInt());
                    case "time" -> Evictors.time(millis(spec, "size"));
                    default -> throw Case.unknown("evictor", spec);
                };
        return spec.path("after").asBoolean(false) ? Evictors.after(evictor) : evictor;
    }

    static DataStream<Output> compute(JsonNode spec, WindowedStream<String, Event> windowed) {
        return switch (spec.required("function").asString()) {
            case "list" -> windowed.apply((key, window, events) -> Output.inWindow(key, window, ascending(events)));
            case "sum" ->
                windowed.aggregate(
                        Aggregates.sum(Event::value),
                        (String key, WindowContext window, Long sum) -> Output.inWindow(key, window, sum));
            case "countSum" ->
                windowed.aggregate(
                        new Counting(),
                        (String key, WindowContext window, CountSum total) ->
                                Output.inWindow(key, window, List.of(total.count(), total.sum())));
            default -> throw Case.unknown("function", spec);
        };
    }

    static List<Long> ascending(List<Event> events) {
        return events.stream().map(Event::value).sorted().toList();
    }

    record CountSum(long count, long sum) {}

    private static final class Counting implements MergingAggregateFunction<Event, CountSum, CountSum> {
        @Override
        public CountSum createAccumulator() {
            return new CountSum(0, 0);
        }

        @Override
        public CountSum add(Event event, CountSum total) {
            return merge(total, new CountSum(1, event.value()));
        }

        @Override
        public CountSum merge(CountSum into, CountSum other) {
            return new CountSum(into.count() + other.count(), into.sum() + other.sum());
        }

        @Override
        public CountSum getResult(CountSum total) {
            return total;
        }
    }

    private record Threshold(long limit) implements MergingTrigger<Event, Long> {
        @Override
        public TriggerResult onElement(Event event, long timestamp, TimeWindow window, TriggerContext<Long> context) {
            if (window.maxTimestamp() <= context.currentWatermark()) {
                return TriggerResult.FIRE_AND_PURGE;
            }
            context.registerEventTimeTimer(window.maxTimestamp());
            long total = Objects.requireNonNullElse(context.state(), 0L) + event.value();
            context.update(total >= limit ? 0 : total);
            return total >= limit ? TriggerResult.FIRE : TriggerResult.CONTINUE;
        }

        @Override
        public TriggerResult onEventTime(long time, TimeWindow window, TriggerContext<Long> context) {
            return time == window.maxTimestamp() ? TriggerResult.FIRE_AND_PURGE : TriggerResult.CONTINUE;
        }

        @Override
        public Long merge(Long earlier, Long later) {
            return earlier + later;
        }
    }
}
