package dev.tidemark.simulation;

import static dev.tidemark.simulation.Scenario.Trait.FAILS_IN_STATE;
import static dev.tidemark.simulation.Scenario.Trait.NEVER_IDLE;
import static dev.tidemark.simulation.Scenario.Trait.PARTITIONED;
import static dev.tidemark.simulation.Scenario.Trait.TWO_TOPICS;
import static dev.tidemark.simulation.Scenarios.group;
import static dev.tidemark.simulation.Scenarios.lastOfWindow;
import static dev.tidemark.simulation.Scenarios.line;
import static dev.tidemark.simulation.Scenarios.perWindow;
import static java.time.Duration.ofMillis;

import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.streams.WindowedStream;
import dev.tidemark.windows.Aggregates;
import dev.tidemark.windows.Evictors;
import dev.tidemark.windows.Triggers;
import dev.tidemark.windows.WindowContext;
import dev.tidemark.windows.Windows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Windows of one input, alone and in a row. */
final class WindowScenarios {
    private WindowScenarios() {}

    static Scenario tumbling(Random random) {
        return tumbling("tumbling", random, in -> in.keyed("a")).with(FAILS_IN_STATE);
    }

    static Scenario union(Random random) {
        return tumbling("union", random, in -> in.stream("a")
                        .union(in.stream("b"))
                        .keyBy(Event::key))
                .with(TWO_TOPICS, FAILS_IN_STATE);
    }

    static Scenario partitioned(Random random) {
        return tumbling("partitioned", random, in -> in.source("a").partitionedBy(WindowScenarios::checkedKey))
                .with(PARTITIONED, FAILS_IN_STATE);
    }

    /** No map can come before {@code partitionedBy}, so the key selector fails in its place. */
    private static String checkedKey(Event event) {
        return event.unless(Event.Flaw.FAILS_IN_MAP).key();
    }

    private static Scenario tumbling(
            String name, Random random, Function<Scenario.Inputs, KeyedStream<String, Event>> keyed) {
        long size = random.nextInt(5, 80);
        return new Scenario(
                        name + " " + size,
                        in -> tally(keyed.apply(in).timeWindow(ofMillis(size))),
                        events -> perWindow(events, size, size, Tally::of))
                .withLateFrom(event -> lastOfWindow(event.ts(), size));
    }

    static Scenario sliding(Random random) {
        long slide = random.nextInt(4, 25);
        long size = slide + random.nextInt(1, 60);
        long lateness = random.nextInt(3) == 0 ? 20 : 0;
        return new Scenario(
                        "sliding %d by %d, lateness %d".formatted(size, slide, lateness),
                        in -> tally(in.keyed("a")
                                .timeWindow(ofMillis(size), ofMillis(slide))
                                .allowedLateness(ofMillis(lateness))),
                        events -> perWindow(events, size, slide, Tally::of))
                .with(FAILS_IN_STATE);
    }

    static Scenario wholeWindow(Random random) {
        long size = random.nextInt(5, 80);
        return new Scenario(
                        "whole window " + size,
                        in -> in.keyed("a")
                                .timeWindow(ofMillis(size))
                                .apply((key, window, held) -> line(key, window.end() - 1, Tally.of(held))),
                        events -> perWindow(events, size, size, Tally::of))
                .withLateFrom(event -> lastOfWindow(event.ts(), size));
    }

    static Scenario evicting(Random random) {
        long size = random.nextInt(20, 80);
        long span = random.nextInt(1, 20);
        return new Scenario(
                        "window %d keeping %d".formatted(size, span),
                        in -> in.keyed("a")
                                .timeWindow(ofMillis(size))
                                .trigger(Triggers.purging(Triggers.eventTime()))
                                .evictor(Evictors.time(ofMillis(span)))
                                .apply((key, window, held) -> line(key, window.end() - 1, Tally.of(held))),
                        events -> perWindow(events, size, size, held -> Tally.of(newest(held, span))))
                .withLateFrom(event -> lastOfWindow(event.ts(), size));
    }

    private static List<Event> newest(List<Event> events, long span) {
        long latest = events.stream().mapToLong(Event::ts).max().orElseThrow();
        return events.stream().filter(event -> event.ts() > latest - span).toList();
    }

    /**
     * Timestamps are even and the gap is odd. A record exactly at a session's end is on time both before and after that
     * session fires, so as in Flink its session depends on the interleaving.
     */
    static Scenario sessions(Random random) {
        long gap = 2L * random.nextInt(2, 20) + 1;
        return new Scenario(
                        "sessions " + gap,
                        in -> tally(in.keyed("a").window(Windows.session(ofMillis(gap)))),
                        events -> sessionsOf(events, gap))
                .with(FAILS_IN_STATE);
    }

    private static List<String> sessionsOf(List<Event> events, long gap) {
        List<String> lines = new ArrayList<>();
        group(events, Event::key).forEach((key, own) -> {
            List<Event> sorted =
                    own.stream().sorted(Comparator.comparingLong(Event::ts)).toList();
            int first = 0;
            for (int i = 0; i < sorted.size(); i++) {
                long end = sorted.get(i).ts() + gap;
                if (i + 1 == sorted.size() || sorted.get(i + 1).ts() > end) {
                    lines.add(line(key, end - 1, Tally.of(sorted.subList(first, i + 1))));
                    first = i + 1;
                }
            }
        });
        return lines;
    }

    /** Which records share a window depends on the interleaving; how many windows there are does not. */
    static Scenario countWindows(Random random) {
        int size = random.nextInt(1, 6);
        return new Scenario(
                        "count windows " + size,
                        in -> in.keyed("a")
                                .countWindow(size)
                                .apply((key, window, held) ->
                                        line(key, held.stream().distinct().count())),
                        events -> group(events, Event::key).entrySet().stream()
                                .flatMap(own ->
                                        Collections.nCopies(own.getValue().size() / size, line(own.getKey(), size))
                                                .stream())
                                .toList())
                .withLateFrom(event -> Long.MAX_VALUE);
    }

    static Scenario chained(Random random) {
        return chain("chained", random, (in, size) -> subtotals(in.keyed("a"), size), true)
                .with(FAILS_IN_STATE);
    }

    static Scenario partitionedThenShuffled(Random random) {
        return chain(
                        "partitioned, then shuffled",
                        random,
                        (in, size) -> subtotals(in.source("a").partitionedBy(WindowScenarios::checkedKey), size),
                        true)
                .with(PARTITIONED, FAILS_IN_STATE);
    }

    /** An idle branch keeps its last windows open while time goes on without it; their results are then late. */
    static Scenario mergedWindows(Random random) {
        return chain(
                        "two windows merged",
                        random,
                        (in, size) -> subtotals(in.keyed("a"), size).union(subtotals(in.keyed("b"), size)),
                        false)
                .with(TWO_TOPICS, FAILS_IN_STATE, NEVER_IDLE);
    }

    record Subtotal(String group, Tally tally) {}

    private static Scenario chain(
            String name,
            Random random,
            BiFunction<Scenario.Inputs, Long, DataStream<Subtotal>> firstStep,
            boolean takesLateRecords) {
        long first = random.nextInt(5, 40);
        long second = random.nextInt(5, 100);
        Scenario scenario = new Scenario(
                "%s %d then %d".formatted(name, first, second),
                in -> firstStep
                        .apply(in, first)
                        .keyBy(Subtotal::group)
                        .timeWindow(ofMillis(second))
                        .aggregate(
                                Aggregates.reducing((Subtotal one, Subtotal other) ->
                                        new Subtotal(one.group(), one.tally().plus(other.tally()))),
                                (String key, WindowContext window, Subtotal total) ->
                                        line(key, window.end() - 1, total.tally())),
                events -> perWindow(
                        events.stream().map(event -> asSubtotal(event, first)).toList(), second, second, Tally::of));
        return takesLateRecords ? scenario.withLateFrom(event -> lastOfWindow(event.ts(), first)) : scenario;
    }

    private static Event asSubtotal(Event event, long size) {
        return new Event(
                event.id(),
                event.topic(),
                event.partition(),
                event.key().substring(0, 1),
                lastOfWindow(event.ts(), size),
                event.flaw());
    }

    private static DataStream<Subtotal> subtotals(KeyedStream<String, Event> keyed, long size) {
        return keyed.timeWindow(ofMillis(size))
                .aggregate(
                        new Tally.OfEvents(),
                        (String key, WindowContext window, Tally tally) -> new Subtotal(key.substring(0, 1), tally));
    }

    private static DataStream<String> tally(WindowedStream<String, Event> windowed) {
        return windowed.aggregate(
                new Tally.OfEvents(),
                (String key, WindowContext window, Tally tally) -> line(key, window.end() - 1, tally));
    }
}
