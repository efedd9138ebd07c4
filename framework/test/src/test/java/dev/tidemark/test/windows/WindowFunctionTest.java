package dev.tidemark.test.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.functions.OutputTag;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.WindowedStream;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.time.WatermarkStrategy;
import dev.tidemark.windows.AggregateFunction;
import dev.tidemark.windows.Aggregates;
import dev.tidemark.windows.Windows;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class WindowFunctionTest extends WindowTimeline {
    private static final Comparator<Event> BY_VALUE = Comparator.comparingLong(Event::value);

    @Test
    void readyMadeAggregatesSurviveACrash() {
        start(events -> {
            WindowedStream<String, Event> windows = events.keyBy(Event::key).timeWindow(ms(10));
            return windows.aggregate(Aggregates.sum(Event::value))
                    .map(sum -> "sum " + sum)
                    .union(windows.aggregate(Aggregates.min(Event::value)).map(min -> "min " + min))
                    .union(windows.aggregate(Aggregates.max(Event::value)).map(max -> "max " + max))
                    .union(windows.aggregate(Aggregates.average(Event::value)).map(mean -> "mean " + mean))
                    .union(windows.aggregate(Aggregates.sumDouble(event -> event.value() / 4.0))
                            .map(sum -> "quarter " + sum))
                    .union(windows.aggregate(Aggregates.minBy(BY_VALUE)).map(event -> "lowest at " + event.at()))
                    .union(windows.aggregate(Aggregates.maxBy(BY_VALUE)).map(event -> "highest at " + event.at()))
                    .union(windows.aggregate(Aggregates.topN(2, BY_VALUE))
                            .map(top -> "top " + top.stream().map(Event::value).toList()));
        });

        send("ann", 1, 4);
        send("ann", 2, -3);
        pipeline.crashAndRestartWithoutDisk();
        send("ann", 3, 9);
        send("ann", 4, 0);
        pipeline.endOfInput();

        results.expectOnly(
                "sum 10", "min -3", "max 9", "mean 2.5", "quarter 2.5", "lowest at 2", "highest at 3", "top [9, 4]");
    }

    @Test
    void tiesFallTheSameWayInAnyOrder() {
        start(events -> events.timeWindowAll(ms(10))
                .aggregate(Aggregates.maxBy(BY_VALUE))
                .map(Event::key));

        List.of("ann", "bob", "cy").forEach(key -> send(key, 1));
        List.of("cy", "ann", "bob").forEach(key -> send(key, 11));
        List.of("bob", "cy", "ann").forEach(key -> send(key, 21));
        pipeline.endOfInput();

        List<String> winners = results.take();
        assertThat(winners).hasSize(3).containsOnly(winners.get(0));
    }

    @Test
    void aPlainAggregateSeesMergedSessionsInOrderOfArrival() {
        start(events -> events.watermarks(WatermarkStrategy.forBoundedOutOfOrderness(ms(100)))
                .keyBy(Event::key)
                .window(Windows.session(ms(10)))
                .aggregate(new Digits()));

        send("ann", 20, 1);
        send("ann", 0, 2);
        send("ann", 21, 3);
        pipeline.crashAndRestartWithoutDisk();
        send("ann", 1, 4);
        send("ann", 11, 5);
        pipeline.endOfInput();

        results.expectOnly("12345");
    }

    @Test
    void reduceFoldsSlidingWindowsInOrderOfArrival() {
        start(events -> events.keyBy(Event::key)
                .timeWindow(ms(20), ms(10))
                .reduce((soFar, next) -> new Event(soFar.key(), 0, soFar.value() * 10 + next.value()))
                .map(event -> "digits " + event.value()));

        send("ann", 15, 1);
        send("ann", 5, 2);
        send("ann", 16, 3);
        pipeline.endOfInput();

        results.expectInOrder("digits 123", "digits 13");
    }

    @Test
    void aProcessFunctionAfterAnAggregateCanFilterAndUseSideOutputs() {
        OutputTag<String> small = OutputTag.of("small", String.class);
        start(events -> {
            DataStream<String> large = events.keyBy(Event::key)
                    .timeWindow(ms(10))
                    .aggregate(Aggregates.count(), (key, window, counts, out) -> {
                        if (counts.get(0) > 1) {
                            out.collect(key);
                        } else {
                            window.output(small, key);
                        }
                    });
            large.getSideOutput(small).to("small");
            return large;
        });

        List.of("ann", "bob", "ann").forEach(key -> send(key, 1));
        pipeline.endOfInput();

        results.expectOnly("ann");
        pipeline.output("small", String.class).expectOnly("bob");
    }

    @Test
    void aCoGroupSeesKeyAndWindowAndSendsLateRecordsToTheLateTopic() {
        start(TestPipeline.builder(job -> job.source("events", Event.class)
                .timestamps(Event::at)
                .outOfOrderness(ms(0))
                .keyBy(Event::key)
                .coGroup(job.source("names", String.class).outOfOrderness(ms(0)).keyBy(name -> name))
                .window(Windows.tumbling(ms(10)))
                .<String>process((key, window, events, names, out) ->
                        out.collect(key + " " + window.end() + " " + events.size() + names))
                .to("results")));

        send("ann", 1);
        send("bob", 2);
        pipeline.input("names").send("ann", 3).send("cy", 10);
        pipeline.crashAndRestartWithoutDisk();
        send("cy", 10);
        results.expectOnly("ann 10 1[ann]", "bob 10 1[]");

        send("ann", 4);
        pipeline.late(Event.class).expectOnly(new Event("ann", 4, 1));
    }

    @Test
    void aNewWindowSizeIsRefusedButMoreLatenessIsNot() {
        start(events -> counted(events.keyBy(Event::key).timeWindow(ms(10))));
        send("ann", 1);

        assertThatThrownBy(() -> pipeline.restartWith(
                        declare(events -> counted(events.keyBy(Event::key).timeWindow(ms(20))))))
                .hasMessageContainingAll("tumbling windows of 0.01s", "tumbling windows of 0.02s");

        pipeline.restartWith(declare(
                events -> counted(events.keyBy(Event::key).timeWindow(ms(10)).allowedLateness(ms(5)))));
        send("bob", 10);
        send("ann", 2);
        results.expectInOrder("ann [0,10) 1", "ann [0,10) 2");
    }

    private static final class Digits implements AggregateFunction<Event, String, String> {
        @Override
        public String createAccumulator() {
            return "";
        }

        @Override
        public String add(Event event, String digits) {
            return digits + event.value();
        }

        @Override
        public String getResult(String digits) {
            return digits;
        }
    }
}
