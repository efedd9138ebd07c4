package dev.tidemark.test.windows;

import dev.tidemark.Pipeline;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.WindowedStream;
import dev.tidemark.windows.AggregateFunction;
import dev.tidemark.windows.MergingAggregateFunction;
import dev.tidemark.windows.WindowAssigner;
import dev.tidemark.windows.WindowFunction;
import dev.tidemark.windows.Windows;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;

/**
 * A window step drawn from a seed, whose results list the values of their records in ascending order.
 *
 * @param size the gap of sessions
 */
record RandomWindows(boolean sessions, int size, int slide, int offset, int lateness, int bound, int function) {
    static RandomWindows draw(Random random, boolean sessions, boolean withLateness) {
        int size = 1 + random.nextInt(sessions ? 8 : 24);
        int slide = random.nextInt(4) == 0 ? size : 1 + random.nextInt(8);
        int lateness = withLateness && random.nextInt(3) == 0 ? random.nextInt(12) : 0;
        return new RandomWindows(
                sessions, size, slide, random.nextInt(-9, 9), lateness, random.nextInt(10), random.nextInt(5));
    }

    static String result(String key, long start, long end, Collection<Long> values) {
        return key + " [" + start + "," + end + ") " + values.stream().sorted().toList();
    }

    Pipeline pipeline() {
        WindowAssigner<Object> assigner = sessions
                ? Windows.session(Duration.ofMillis(size))
                : Windows.sliding(Duration.ofMillis(size), Duration.ofMillis(slide), Duration.ofMillis(offset));
        return job -> compute(job.source("events", Event.class)
                        .timestamps(Event::at)
                        .outOfOrderness(Duration.ofMillis(bound))
                        .keyBy(Event::key)
                        .window(assigner)
                        .allowedLateness(Duration.ofMillis(lateness)))
                .to("results");
    }

    private DataStream<String> compute(WindowedStream<String, Event> windows) {
        WindowFunction<List<Long>, String, String> describe =
                (key, window, values) -> result(key, window.start(), window.end(), values);
        return switch (function) {
            case 0 -> windows.aggregate(new Values(), describe);
            case 1 ->
                windows.apply((key, window, events) -> describe.apply(
                        key, window, events.stream().map(Event::value).toList()));
            default -> windows.aggregate(new MergingValues(), describe);
        };
    }

    /** Its accumulator changes in place, so one that is shared by mistake shows as repeated values. */
    private static class Values implements AggregateFunction<Event, List<Long>, List<Long>> {
        @Override
        public List<Long> createAccumulator() {
            return new ArrayList<>();
        }

        @Override
        public List<Long> add(Event event, List<Long> values) {
            values.add(event.value());
            return values;
        }

        @Override
        public List<Long> getResult(List<Long> values) {
            return List.copyOf(values);
        }
    }

    private static final class MergingValues extends Values
            implements MergingAggregateFunction<Event, List<Long>, List<Long>> {
        @Override
        public List<Long> merge(List<Long> into, List<Long> other) {
            into.addAll(other);
            return into;
        }
    }
}
