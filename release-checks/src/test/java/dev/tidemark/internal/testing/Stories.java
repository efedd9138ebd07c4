package dev.tidemark.internal.testing;

import static java.time.Duration.ofMillis;

import dev.tidemark.internal.testing.Story.Event;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.streams.WindowedStream;
import dev.tidemark.windows.AggregateFunction;
import dev.tidemark.windows.Aggregates;
import dev.tidemark.windows.Triggers;
import dev.tidemark.windows.Windows;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** A story for each kind of operator and each layout of its state. The results follow from the table in Story. */
final class Stories {
    private static final Duration WINDOW = ofMillis(100);
    private static final Duration GAP = ofMillis(25);

    static final Story TUMBLING =
            story("tumbling", job -> sums(left(job).timeWindow(WINDOW)), "a 0..100 93", "b 0..100 34");
    static final Story SORTED = story(
            "sorted",
            job -> left(job).sortByEventTime().map(Stories::text),
            "b 2",
            "a 4",
            "a 8",
            "a 16",
            "b 32",
            "a 64");
    static final Story NAMED_STATE = story(
            "named-state",
            job -> left(job).process(new KeepsEveryKindOfState()),
            "a event timer: last 64, list [1, 4, 8, 16, 64], map [10, 30, 40, 50, 60]",
            "b event timer: last 32, list [2, 32], map [20, 55]",
            "a clock timer: first 1, list [1, 4, 8, 16, 64], map [10, 30, 40, 50, 60]",
            "b clock timer: first 2, list [2, 32], map [20, 55]");

    private Stories() {}

    static List<Story> all() {
        List<Story> all = new ArrayList<>(List.of(TUMBLING, SORTED, NAMED_STATE));
        all.addAll(windows());
        all.addAll(aggregates());
        all.addAll(others());
        return all;
    }

    private static List<Story> windows() {
        return List.of(
                story(
                        "shared-panes",
                        job -> sums(left(job).timeWindow(WINDOW, ofMillis(50))),
                        "a -50..50 13",
                        "b -50..50 2",
                        "a 0..100 93",
                        "b 0..100 34",
                        "a 50..150 80",
                        "b 50..150 32"),
                story(
                        "sessions",
                        job -> sums(left(job).window(Windows.session(GAP))),
                        "a 10..85 93",
                        "b 20..45 2",
                        "b 55..80 32"),
                story(
                        "sessions-of-records",
                        job -> lists(left(job).window(Windows.session(GAP))),
                        "a [1, 4, 8, 16, 64]",
                        "b [2]",
                        "b [32]"),
                story("records", job -> lists(left(job).timeWindow(WINDOW)), "a [1, 4, 8, 16, 64]", "b [2, 32]"),
                story(
                        "records-inline-and-listed",
                        job -> lists(events(job, "left")
                                .map(Stories::padded)
                                .keyBy(event -> event.key().strip())
                                .timeWindow(WINDOW)),
                        "a [1, 4, 8, 16, 64]",
                        "b [2, 32]"),
                story("count-with-evictor", job -> lists(left(job).countWindow(3, 2)), "a [4, 8, 16]", "b [2, 32]"),
                story(
                        "trigger-with-lateness",
                        job -> sums(left(job)
                                .timeWindow(WINDOW)
                                .trigger(Triggers.continuousEventTime(ofMillis(80)))
                                .allowedLateness(WINDOW)),
                        "a 0..100 93",
                        "b 0..100 34",
                        "a 0..100 93",
                        "b 0..100 34"),
                story(
                        "sessions-with-trigger",
                        job -> sums(left(job).window(Windows.session(GAP)).trigger(Triggers.count(3))),
                        "a 10..65 13"),
                story(
                        "calendar-in-processing-time",
                        job -> left(job)
                                .window(Windows.days(ZoneOffset.ofTotalSeconds(-1))
                                        .inProcessingTime())
                                .aggregate(Aggregates.sum(Event::amount), (key, day, sum) -> key + " " + sum),
                        "a 93",
                        "b 34"),
                story(
                        "without-shuffle",
                        job -> sums(job.source("left", Event.class)
                                .partitionedBy(Event::key)
                                .timeWindow(WINDOW)),
                        "a 0..100 93",
                        "b 0..100 34"),
                story(
                        "upstream-time",
                        job -> sums(job.source("left", Event.class)
                                .timeFrom("publisher")
                                .keyBy(Event::key)
                                .timeWindow(WINDOW)),
                        "a 0..100 93",
                        "b 0..100 34"));
    }

    private static List<Story> aggregates() {
        Comparator<Event> smallestFirst =
                Comparator.comparingLong(Event::amount).reversed();
        return List.of(
                aggregate("average", Aggregates.average(Event::amount), String::valueOf, "a 18.6", "b 17.0"),
                aggregate("best", Aggregates.maxBy(smallestFirst), event -> "" + event.amount(), "a 1", "b 2"),
                aggregate("top", Aggregates.topN(2, smallestFirst), Stories::amounts, "a [1, 4]", "b [2, 32]"),
                story(
                        "reduced",
                        job -> left(job).timeWindow(WINDOW).reduce(Stories::add).map(Stories::text),
                        "a 93",
                        "b 34"));
    }

    private static List<Story> others() {
        return List.of(
                story(
                        "rolling-reduce",
                        job -> left(job).reduce(Stories::add).map(Stories::text),
                        "a 13",
                        "a 29",
                        "b 34",
                        "a 93"),
                story(
                        "every-kind-of-value",
                        job -> events(job, "left").keyBy(EveryKind.Key::of).process(new EveryKind.Keeper()),
                        "a intact",
                        "b intact"),
                story(
                        "co-group",
                        job -> left(job)
                                .coGroup(right(job))
                                .window(Windows.tumbling(WINDOW))
                                .<String>process((key, window, left, right, out) ->
                                        out.collect(key + " " + amounts(left) + " " + amounts(right))),
                        "a [1, 4, 8, 16, 64] [128, 256, 512]",
                        "b [2, 32] []"),
                story(
                        "outer-interval-join",
                        job -> left(job)
                                .intervalJoin(right(job))
                                .between(ofMillis(-5), ofMillis(5))
                                .fullOuter()
                                .apply(Stories::pair),
                        "2 none",
                        "4 256",
                        "8 none",
                        "16 none",
                        "32 none",
                        "64 512"),
                story(
                        "table-join",
                        job -> left(job).leftJoin(job.table("right", String.class, Event.class), Stories::pair),
                        "1 none",
                        "2 none",
                        "4 128",
                        "8 256",
                        "16 256",
                        "32 none",
                        "64 256"));
    }

    private static Story story(String name, Function<Job, DataStream<String>> steps, String... results) {
        return new Story(name, job -> steps.apply(job).to("out"), List.of(results));
    }

    private static <R> Story aggregate(
            String name, AggregateFunction<Event, ?, R> function, Function<R, String> text, String... results) {
        return story(
                name,
                job -> left(job)
                        .timeWindow(WINDOW)
                        .aggregate(function, (key, window, result) -> key + " " + text.apply(result)),
                results);
    }

    private static DataStream<Event> events(Job job, String topic) {
        return job.source(topic, Event.class).timestamps(Event::at).filter(event -> event.amount() != 0);
    }

    private static KeyedStream<String, Event> left(Job job) {
        return events(job, "left").keyBy(Event::key);
    }

    private static KeyedStream<String, Event> right(Job job) {
        return events(job, "right").keyBy(Event::key);
    }

    static DataStream<String> sums(WindowedStream<String, Event> windows) {
        return windows.aggregate(Aggregates.sum(Event::amount), (key, window, sum) -> "%s %d..%d %d"
                        .formatted(key, window.start(), window.end(), sum))
                .filter(result -> !result.endsWith(" 0"));
    }

    private static DataStream<String> lists(WindowedStream<String, Event> windows) {
        return windows.apply((key, window, events) -> key + " " + amounts(events));
    }

    private static Event add(Event a, Event b) {
        return new Event(a.key(), a.amount() + b.amount(), b.at());
    }

    /** So large that a window's own entry has room for one. */
    private static Event padded(Event event) {
        return new Event(event.key() + " ".repeat(200), event.amount(), event.at());
    }

    private static String text(Event event) {
        return event.key() + " " + event.amount();
    }

    private static String pair(Event left, Event right) {
        return (left == null ? "none" : left.amount()) + " " + (right == null ? "none" : right.amount());
    }

    private static String amounts(List<Event> events) {
        return events.stream().map(Event::amount).toList().toString();
    }
}
