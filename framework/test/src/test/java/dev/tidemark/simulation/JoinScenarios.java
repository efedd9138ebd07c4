package dev.tidemark.simulation;

import static dev.tidemark.simulation.Scenario.Trait.TWO_TOPICS;
import static dev.tidemark.simulation.Scenarios.lastOfWindow;
import static dev.tidemark.simulation.Scenarios.line;
import static dev.tidemark.simulation.Scenarios.ofTopic;
import static dev.tidemark.simulation.Scenarios.perWindow;
import static java.time.Duration.ofMillis;

import dev.tidemark.functions.Collector;
import dev.tidemark.state.KeyedCoProcessFunction;
import dev.tidemark.state.ListState;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.streams.IntervalJoin;
import dev.tidemark.windows.Windows;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** Steps with two inputs. */
final class JoinScenarios {
    private JoinScenarios() {}

    static Scenario windowJoin(Random random) {
        long size = random.nextInt(5, 50);
        return new Scenario(
                        "window join " + size,
                        in -> in.keyed("a")
                                .join(in.keyed("b"))
                                .window(Windows.tumbling(ofMillis(size)))
                                .apply(JoinScenarios::pair),
                        events -> pairs(
                                events, false, (a, b) -> lastOfWindow(a.ts(), size) == lastOfWindow(b.ts(), size)))
                .withLateFrom(event -> lastOfWindow(event.ts(), size))
                .with(TWO_TOPICS);
    }

    static Scenario coGroup(Random random) {
        long slide = random.nextInt(5, 30);
        long size = slide * random.nextInt(1, 4);
        return new Scenario(
                        "coGroup %d by %d".formatted(size, slide),
                        in -> in.keyed("a")
                                .coGroup(in.keyed("b"))
                                .window(Windows.sliding(ofMillis(size), ofMillis(slide)))
                                .process((key, window, a, b, out) ->
                                        out.collect(line(key, window.end() - 1, line(Tally.of(a), Tally.of(b))))),
                        events -> perWindow(events, size, slide, JoinScenarios::bothSides))
                .with(TWO_TOPICS);
    }

    static Scenario intervalJoin(Random random) {
        long lower = random.nextInt(-30, 15);
        long upper = lower + random.nextInt(0, 40);
        boolean outer = random.nextBoolean();
        return new Scenario(
                        "interval join %d to %d, outer %s".formatted(lower, upper, outer),
                        in -> {
                            IntervalJoin<Event, Event> join =
                                    in.keyed("a").intervalJoin(in.keyed("b")).between(ofMillis(lower), ofMillis(upper));
                            return (outer ? join.fullOuter() : join).apply(JoinScenarios::pair);
                        },
                        events -> pairs(events, outer, (a, b) -> a.ts() + lower <= b.ts() && b.ts() <= a.ts() + upper))
                .with(TWO_TOPICS);
    }

    static Scenario connected(Random random) {
        long size = random.nextInt(5, 60);
        return new Scenario(
                        "connected " + size,
                        in -> in.keyed("a").connect(in.keyed("b")).process(new BothSides(size)),
                        events -> perWindow(events, size, size, JoinScenarios::bothSides))
                .with(TWO_TOPICS);
    }

    private static String bothSides(List<Event> events) {
        return line(Tally.of(ofTopic("a", events)), Tally.of(ofTopic("b", events)));
    }

    private static String pair(Event a, Event b) {
        return line(a == null ? null : a.id(), b == null ? null : b.id());
    }

    private static List<String> pairs(List<Event> events, boolean outer, BiPredicate<Event, Event> close) {
        List<String> lines = new ArrayList<>();
        Set<Event> alone = new HashSet<>(events);
        List<Event> right = ofTopic("b", events);
        for (Event a : ofTopic("a", events)) {
            for (Event b : right) {
                if (a.key().equals(b.key()) && close.test(a, b)) {
                    lines.add(pair(a, b));
                    alone.remove(a);
                    alone.remove(b);
                }
            }
        }
        if (outer) {
            alone.forEach(event -> lines.add(event.topic().equals("a") ? pair(event, null) : pair(null, event)));
        }
        return lines;
    }

    /** A tumbling coGroup by hand, in list state. */
    private record BothSides(long size) implements KeyedCoProcessFunction<String, Event, Event, String> {
        private static final StateDescriptor<ListState<Event>> LEFT = StateDescriptor.list("left", Event.class);
        private static final StateDescriptor<ListState<Event>> RIGHT = StateDescriptor.list("right", Event.class);

        @Override
        public void processElement1(Event event, ProcessContext<String> context, Collector<String> out) {
            context.state(LEFT).add(event);
            context.timerService().registerEventTimeTimer(lastOfWindow(event.ts(), size));
        }

        @Override
        public void processElement2(Event event, ProcessContext<String> context, Collector<String> out) {
            context.state(RIGHT).add(event);
            context.timerService().registerEventTimeTimer(lastOfWindow(event.ts(), size));
        }

        @Override
        public void onTimer(long time, ProcessContext<String> context, Collector<String> out) {
            out.collect(line(
                    context.getCurrentKey(),
                    time,
                    line(takeUpTo(time, context.state(LEFT)), takeUpTo(time, context.state(RIGHT)))));
        }

        private static Tally takeUpTo(long time, ListState<Event> state) {
            Map<Boolean, List<Event>> due =
                    state.get().stream().collect(Collectors.partitioningBy(event -> event.ts() <= time));
            state.update(due.get(false));
            return Tally.of(due.get(true));
        }
    }
}
