package dev.tidemark.test.windows;

import dev.tidemark.windows.Aggregates;
import dev.tidemark.windows.Evictor;
import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.TimestampedValue;
import dev.tidemark.windows.Trigger;
import dev.tidemark.windows.TriggerContext;
import dev.tidemark.windows.TriggerResult;
import dev.tidemark.windows.Triggers;
import dev.tidemark.windows.Windows;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TriggerTest extends WindowTimeline {
    @Test
    void aResultTellsWhetherItIsEarlyOnTimeOrACorrection() {
        start(events -> firings(events.keyBy(Event::key)
                .timeWindow(ms(10))
                .trigger(Triggers.earlyEvery(ms(1000)))
                .allowedLateness(ms(5))));

        send("ann", 1);
        send("ann", 2);
        pipeline.crashAndRestart();
        pipeline.advanceClock(ms(1000));
        results.expectOnly("EARLY 2");

        pipeline.advanceClock(ms(5000));
        results.expectNothing();

        send("ann", 3);
        send("bob", 10);
        results.expectOnly("ON_TIME 3");

        send("ann", 4);
        results.expectOnly("CORRECTION 4");

        pipeline.advanceClock(ms(1000));
        results.expectOnly("EARLY 1");
    }

    @Test
    void aGrowingSessionKeepsTheEarlyResultThatItOwes() {
        start(events -> counted(
                events.keyBy(Event::key).window(Windows.session(ms(10))).trigger(Triggers.earlyEvery(ms(1000)))));

        send("ann", 0);
        pipeline.advanceClock(ms(600));
        send("ann", 5);
        pipeline.advanceClock(ms(400));

        results.expectOnly("ann [0,15) 2");
    }

    @Test
    void firingsThatAWatermarkJumpCatchesUpOnAreEarly() {
        start(events ->
                firings(events.keyBy(Event::key).timeWindow(ms(10)).trigger(Triggers.continuousEventTime(ms(4)))));

        send("ann", 1);
        pipeline.endOfInput();

        results.expectInOrder("EARLY 1", "EARLY 1", "ON_TIME 1");
    }

    @Test
    void aProcessingTimeWindowFiresContinuouslyAndAtItsEnd() {
        start(events -> firings(events.keyBy(Event::key)
                .window(Windows.tumbling(ms(2000)).inProcessingTime())
                .trigger(Triggers.continuousProcessingTime(ms(1000)))));

        send("ann", 1);
        pipeline.advanceClockTo(1000);
        results.expectOnly("EARLY 1");

        send("ann", 1);
        pipeline.advanceClockTo(9000);
        results.expectOnly("ON_TIME 2");
    }

    @Test
    void aContinuousTriggerOnAGlobalWindowEndsWithTheInput() {
        start(events -> firings(
                events.keyBy(Event::key).window(Windows.global()).trigger(Triggers.continuousEventTime(ms(10)))));

        send("ann", 1);
        send("ann", 25);
        results.expectInOrder("ON_TIME 2", "ON_TIME 2");

        pipeline.endOfInput();
        results.expectInOrder("ON_TIME 2", "ON_TIME 2");
    }

    /** Fires a batch a second after its latest record. */
    static final class Debounce implements Trigger<Event, Long> {
        @Override
        public TriggerResult onElement(Event event, long timestamp, TimeWindow window, TriggerContext<Long> context) {
            Long previous = context.state();
            if (previous != null) {
                context.deleteProcessingTimeTimer(previous);
            }
            long due = context.currentProcessingTime() + 1000;
            context.update(due);
            context.registerProcessingTimeTimer(due);
            return TriggerResult.CONTINUE;
        }

        @Override
        public TriggerResult onProcessingTime(long time, TimeWindow window, TriggerContext<Long> context) {
            context.update(null);
            return TriggerResult.FIRE_AND_PURGE;
        }
    }

    @Test
    void aCustomTriggerKeepsItsStateAndTimersAcrossACrash() {
        start(events ->
                firings(events.keyBy(Event::key).window(Windows.global()).trigger(new Debounce())));

        send("ann", 1);
        pipeline.advanceClockTo(600);
        pipeline.crashAndRestartWithoutDisk();
        send("ann", 2);
        pipeline.advanceClockTo(1500);
        results.expectNothing();

        pipeline.advanceClockTo(1600);
        send("ann", 3);
        pipeline.advanceClockTo(2600);
        results.expectInOrder("ON_TIME 2", "ON_TIME 1");
    }

    @Test
    void aCustomEvictorRemovesRecordsForGood() {
        Evictor<Event> negatives = new Evictor<>() {
            @Override
            public void evictAfter(List<TimestampedValue<Event>> elements, TimeWindow window) {
                elements.removeIf(element -> element.value().value() < 0);
            }
        };
        start(events -> events.keyBy(Event::key)
                .window(Windows.global())
                .trigger(Triggers.count(3))
                .evictor(negatives)
                .aggregate(Aggregates.sum(Event::value), (key, window, sum) -> "sum " + sum));

        LongStream.of(1, -100, 2).forEach(value -> send("ann", 0, value));
        pipeline.crashAndRestartWithoutDisk();
        LongStream.of(3, 4, 5).forEach(value -> send("ann", 0, value));

        results.expectInOrder("sum -97", "sum 15");
    }
}
