package dev.tidemark.test.windows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.internal.testing.EngineOptions;
import dev.tidemark.windows.Aggregates;
import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.WindowAssigner;
import dev.tidemark.windows.Windows;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssignerTest extends WindowTimeline {
    private static final long MAX = Long.MAX_VALUE;
    private static final long MIN = Long.MIN_VALUE;

    @ParameterizedTest
    @ValueSource(strings = {"2025-03-30 23", "2025-10-26 25", "2025-06-01 24"})
    void aBerlinDayHasAsManyHoursAsItsClocksShow(String dayAndHours) {
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        start(events -> events.windowAll(Windows.days(berlin))
                .aggregate(
                        Aggregates.count(),
                        (key, day, count) ->
                                LocalDate.ofInstant(Instant.ofEpochMilli(day.start()), berlin) + " " + count));
        Instant midnight = LocalDate.parse(dayAndHours.substring(0, 10))
                .atStartOfDay(berlin)
                .toInstant();

        for (int hour = 0; hour < 27; hour++) {
            send("meter", midnight.plus(hour, ChronoUnit.HOURS).toEpochMilli());
        }

        results.expectOnly(dayAndHours);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void decadesBetweenTwoEventsCostNothing(boolean fastPaths) {
        start(EngineOptions.DEFAULT
                .withFastPaths(fastPaths)
                .builder(declare(events -> counted(events.keyBy(Event::key).timeWindow(ms(10_000), ms(100))))));

        send("ann", 0);
        send("ann", Instant.parse("2026-01-01T00:00:00Z").toEpochMilli());
        assertThat(results.take()).hasSize(100).startsWith("ann [-9900,100) 1").endsWith("ann [0,10000) 1");

        pipeline.endOfInput();
        assertThat(results.take()).hasSize(100).doesNotHaveDuplicates().allMatch(result -> result.endsWith(") 1"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void slidingWindowsAreCutAtTheEndsOfLong(boolean fastPaths) {
        start(EngineOptions.DEFAULT
                .withFastPaths(fastPaths)
                .builder(declare(events -> counted(events.keyBy(Event::key).timeWindow(ms(20), ms(10))))));

        send("ann", MIN + 1);
        send("ann", MAX - 1);
        send("ann", MAX);
        pipeline.crashAndRestart();
        pipeline.endOfInput();

        results.expectInOrder(result(MIN, MIN + 8, 1), result(MIN, MIN + 18, 1), result(MAX - 17, MAX, 2));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void sessionsAndLatenessStopAtTheEndsOfLong(boolean fastPaths) {
        start(EngineOptions.DEFAULT
                .withFastPaths(fastPaths)
                .builder(declare(events -> counted(
                        events.keyBy(Event::key).window(Windows.session(ms(10))).allowedLateness(ms(MAX))))));

        send("ann", MIN + 1);
        send("ann", MAX - 5);
        send("ann", MAX);
        pipeline.crashAndRestart();
        pipeline.endOfInput();

        results.expectInOrder(result(MIN + 1, MIN + 11, 1), result(MAX - 5, MAX, 2));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRecordWhoseWindowEqualsItsSessionLosesNothing(boolean fastPaths) {
        start(EngineOptions.DEFAULT
                .withFastPaths(fastPaths)
                .builder(declare(events ->
                        counted(events.keyBy(Event::key).window(Windows.dynamicSession(event -> ms(event.value())))))));

        send("ann", 0, 5);
        send("ann", 0, 10);
        send("ann", 0, 10);
        pipeline.endOfInput();

        results.expectOnly("ann [0,10) 3");
    }

    @Test
    void customWindowsMayShareAnEnd() {
        WindowAssigner<Event> untilHundred = (event, timestamp) -> List.of(new TimeWindow(event.value(), 100));
        start(events -> events.keyBy(Event::key)
                .window(untilHundred)
                .apply((key, window, all) -> window.start() + ": " + all.size()));

        send("ann", 60, 0);
        send("ann", 61, 50);
        send("ann", 62, 50);
        pipeline.crashAndRestartWithoutDisk();
        pipeline.endOfInput();

        results.expectOnly("0: 1", "50: 2");
    }

    @Test
    void nonKeyedWindowsSeeEveryKey() {
        start(events -> counted(events.timeWindowAll(ms(10))));

        send("ann", 1);
        send("bob", 2);
        send("cy", 10);

        results.expectOnly("all [0,10) 2");
    }

    private static String result(long start, long end, int count) {
        return "ann [" + start + "," + end + ") " + count;
    }
}
