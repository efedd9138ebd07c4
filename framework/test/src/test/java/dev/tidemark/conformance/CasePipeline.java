package dev.tidemark.conformance;

import dev.tidemark.Pipeline;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.IntervalJoin;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.time.WatermarkStrategy;
import dev.tidemark.windows.Aggregates;
import dev.tidemark.windows.WindowContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A case's job, written with the public API alone. */
record CasePipeline(Case script) implements Pipeline {
    static final String OPERATOR = "operator";
    static final String OUT = "out";
    static final String LATE = "late";
    static final OutputTag<Event> LATE_TAG = OutputTag.of(LATE, Event.class);

    @Override
    public void define(Job job) {
        DataStream<Event> a = source(job, "a");
        DataStream<Event> b = script.twoInputs() ? source(job, "b") : null;
        DataStream<Output> results =
                operator(script.json().required("operator"), a, b).name(OPERATOR);
        writeLate(results);
        // Only a later step can see the timestamp that the engine gave a result.
        results.keyBy(Output::key)
                .<String>process((result, context, out) -> out.collect(result.toJson(context.timestamp())))
                .to(OUT);
    }

    private DataStream<Event> source(Job job, String topic) {
        JsonNode watermarks = script.json().required("watermarks");
        WatermarkStrategy<Event> strategy =
                switch (watermarks.required("kind").asString()) {
                    case "bounded" ->
                        WatermarkStrategy.forBoundedOutOfOrderness(CaseWindows.millis(watermarks, "bound"));
                    case "punctuated" -> WatermarkStrategy.punctuated(Event::watermark);
                    default -> throw Case.unknown("watermarks", watermarks);
                };
        return job.source(topic, Event.class).timestamps(Event::ts).watermarks(strategy);
    }

    private static DataStream<Output> operator(JsonNode spec, DataStream<Event> a, DataStream<Event> b) {
        String kind = spec.required("kind").asString();
        return switch (kind) {
            case "join" -> join(spec, a.keyBy(Event::key), b.keyBy(Event::key));
            case "coGroup" -> coGroup(spec, a.keyBy(Event::key), b.keyBy(Event::key));
            case "intervalJoin" -> intervalJoin(spec, a.keyBy(Event::key), b.keyBy(Event::key));
            default -> oneInput(spec, (b == null ? a : a.union(b)).keyBy(Event::key));
        };
    }

    private static DataStream<Output> oneInput(JsonNode spec, KeyedStream<String, Event> keyed) {
        return switch (spec.required("kind").asString()) {
            case "window" -> CaseWindows.compute(spec, CaseWindows.window(spec, keyed));
            case "countWindow" -> CaseWindows.compute(spec, CaseWindows.countWindow(spec, keyed));
            case "chain" -> chain(spec.required("first"), spec.required("second"), keyed);
            case "sorter" -> keyed.process(new CaseFunctions.Sorter());
            case "timers" ->
                keyed.process(new CaseFunctions.Timers(
                        spec.path("time").asString("event"),
                        spec.path("followEvery").asLong(0),
                        spec.path("followDelay").asLong(0)));
            case "timeout" ->
                keyed.process(new CaseFunctions.Timeout(
                        !CaseWindows.inProcessingTime(spec),
                        spec.required("after").asLong()));
            default -> throw Case.unknown("operator", spec);
        };
    }

    private static DataStream<Output> chain(JsonNode first, JsonNode second, KeyedStream<String, Event> keyed) {
        DataStream<Event> sums = CaseWindows.window(first, keyed)
                .aggregate(
                        Aggregates.sum(Event::value),
                        (String key, WindowContext window, Long sum) ->
                                new Event(null, key.substring(0, 1), window.end() - 1, sum, null));
        writeLate(sums);
        return CaseWindows.compute(second, CaseWindows.window(second, sums.keyBy(Event::key)));
    }

    private static DataStream<Output> join(JsonNode spec, KeyedStream<String, Event> a, KeyedStream<String, Event> b) {
        return a.join(b)
                .window(CaseWindows.anyElementAssigner(spec.required("window")))
                .allowedLateness(CaseWindows.millis(spec, "lateness"))
                .apply(CasePipeline::pair);
    }

    private static DataStream<Output> coGroup(
            JsonNode spec, KeyedStream<String, Event> a, KeyedStream<String, Event> b) {
        return a.coGroup(b)
                .window(CaseWindows.anyElementAssigner(spec.required("window")))
                .allowedLateness(CaseWindows.millis(spec, "lateness"))
                .<Output>process((key, window, left, right, out) ->
                        out.collect(Output.of(key, List.of(CaseWindows.ascending(left), CaseWindows.ascending(right)))))
                .returns(Output.class);
    }

    private static DataStream<Output> intervalJoin(
            JsonNode spec, KeyedStream<String, Event> a, KeyedStream<String, Event> b) {
        IntervalJoin<Event, Event> join = a.intervalJoin(b)
                .between(CaseWindows.millis(spec, "lower"), CaseWindows.millis(spec, "upper"))
                .sideOutputLeftLateData(LATE_TAG)
                .sideOutputRightLateData(LATE_TAG);
        if (spec.path("lowerExclusive").asBoolean(false)) {
            join = join.lowerBoundExclusive();
        }
        if (spec.path("upperExclusive").asBoolean(false)) {
            join = join.upperBoundExclusive();
        }
        return join.apply(CasePipeline::pair);
    }

    private static Output pair(Event a, Event b) {
        return Output.of(a.key(), List.of(a.value(), b.value()));
    }

    private static void writeLate(DataStream<?> step) {
        step.getSideOutput(LATE_TAG).map(CasePipeline::lateJson).to(LATE);
    }

    private static String lateJson(Event late) {
        Map<String, Object> fields = new HashMap<>(Map.of("key", late.key(), "ts", late.ts(), "value", late.value()));
        if (late.input() != null) {
            fields.put("input", late.input());
        }
        return Case.JSON.writeValueAsString(fields);
    }
}
