package dev.tidemark.simulation;

import static dev.tidemark.simulation.Scenario.Trait.FAILS_IN_STATE;
import static dev.tidemark.simulation.Scenarios.group;
import static dev.tidemark.simulation.Scenarios.lastOfWindow;
import static dev.tidemark.simulation.Scenarios.line;
import static dev.tidemark.simulation.Scenarios.perWindow;

import dev.tidemark.functions.Collector;
import dev.tidemark.state.KeyedProcessFunction;
import dev.tidemark.state.ListState;
import dev.tidemark.state.MapState;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.ValueState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;

/** Keyed state and timers without windows. */
final class ProcessScenarios {
    static final long MAX_CLOCK_DELAY = 3_000;

    private static final StateDescriptor<ValueState<Long>> SEEN = StateDescriptor.value("seen", Long.class);
    private static final StateDescriptor<MapState<Long, Tally>> BY_TIME =
            StateDescriptor.map("by-time", Long.class, Tally.class);
    private static final StateDescriptor<ListState<Long>> WAITING = StateDescriptor.list("waiting", Long.class);

    private ProcessScenarios() {}

    record Count(String key, long count) {}

    static Scenario rollingReduce(Random unused) {
        return new Scenario(
                        "rolling reduce",
                        in -> in.stream("a")
                                .map(event -> new Count(event.key(), 1))
                                .keyBy(Count::key)
                                .reduce((soFar, next) -> new Count(soFar.key(), soFar.count() + next.count()))
                                .map(count -> line(count.key(), count.count())),
                        events -> numbered(events, (event, n) -> line(event.key(), n)))
                .withLateFrom(event -> Long.MAX_VALUE);
    }

    /** A second step numbers what leaves the sorter, so the order must also survive a shuffle. */
    static Scenario sorted(Random unused) {
        return new Scenario(
                        "sorted",
                        in -> in.keyed("a").sortByEventTime().keyBy(Event::key).process((event, context, out) -> {
                            long n = context.state(SEEN).valueOr(0L) + 1;
                            context.state(SEEN).update(n);
                            out.collect(line(event.key(), n, context.timestamp()));
                        }),
                        events -> numbered(events, (event, n) -> line(event.key(), n, event.ts())))
                .withLateFrom(Event::ts);
    }

    private static List<String> numbered(List<Event> events, BiFunction<Event, Integer, String> result) {
        List<String> lines = new ArrayList<>();
        for (List<Event> own : group(events, Event::key).values()) {
            List<Event> sorted =
                    own.stream().sorted(Comparator.comparingLong(Event::ts)).toList();
            for (int i = 0; i < sorted.size(); i++) {
                lines.add(result.apply(sorted.get(i), i + 1));
            }
        }
        return lines;
    }

    static Scenario eventTimers(Random random) {
        long size = random.nextInt(2, 60);
        return new Scenario(
                        "event timers " + size,
                        in -> in.keyed("a").process(new WindowByHand(size)),
                        events -> perWindow(events, size, size, Tally::of))
                .with(FAILS_IN_STATE);
    }

    static Scenario clockTimers(Random random) {
        long delay = random.nextLong(1, MAX_CLOCK_DELAY);
        return new Scenario(
                        "clock timers " + delay,
                        in -> in.keyed("a").process(new Delay(delay)),
                        events -> events.stream().map(event -> line(event.id())).toList())
                .withLateFrom(event -> Long.MAX_VALUE)
                .with(FAILS_IN_STATE);
    }

    private record WindowByHand(long size) implements KeyedProcessFunction<String, Event, String> {
        @Override
        public void processElement(Event event, ProcessContext<String> context, Collector<String> out) {
            long last = lastOfWindow(event.ts(), size);
            MapState<Long, Tally> tallies = context.state(BY_TIME);
            tallies.put(
                    last,
                    Objects.requireNonNullElse(tallies.get(last), Tally.EMPTY).plus(Tally.of(event)));
            context.timerService().registerEventTimeTimer(last);
            event.unless(Event.Flaw.FAILS_IN_STATE);
        }

        @Override
        public void onTimer(long time, ProcessContext<String> context, Collector<String> out) {
            out.collect(
                    line(context.getCurrentKey(), time, context.state(BY_TIME).get(time)));
            context.state(BY_TIME).remove(time);
        }
    }

    private record Delay(long millis) implements KeyedProcessFunction<String, Event, String> {
        @Override
        public void processElement(Event event, ProcessContext<String> context, Collector<String> out) {
            context.state(WAITING).add(event.id());
            context.timerService()
                    .registerProcessingTimeTimer(context.timerService().currentProcessingTime() + millis);
            event.unless(Event.Flaw.FAILS_IN_STATE);
        }

        @Override
        public void onTimer(long time, ProcessContext<String> context, Collector<String> out) {
            context.state(WAITING).get().forEach(id -> out.collect(line(id)));
            context.state(WAITING).clear();
        }
    }
}
