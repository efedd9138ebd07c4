package dev.tidemark.test.windows;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.TidemarkException;
import dev.tidemark.functions.Collector;
import dev.tidemark.internal.testing.EngineOptions;
import dev.tidemark.state.KeyedProcessFunction;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.time.TimeCharacteristic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowClockTest extends WindowTimeline {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aProcessingTimeWindowTakesRecordsUntilItsEnd(boolean fastPaths) {
        start(EngineOptions.DEFAULT
                .withFastPaths(fastPaths)
                .builder(declare(events -> counted(events.keyBy(Event::key).timeWindow(ms(2000), ms(1000)))))
                .configure(settings -> settings.timeCharacteristic(TimeCharacteristic.PROCESSING)));

        send("ann", 500_000);
        pipeline.advanceClockTo(999);
        send("ann", -7);
        results.expectNothing();

        pipeline.advanceClockTo(1000);
        results.expectOnly("ann [-1000,1000) 2");

        send("ann", 0);
        pipeline.crash();
        pipeline.advanceClockTo(60_000);
        pipeline.restart();
        results.expectInOrder("ann [0,2000) 3", "ann [1000,3000) 1");
    }

    @Test
    void underIngestionTimeTheSamePipelineFollowsArrival() {
        start(TestPipeline.builder(
                        declare(events -> counted(events.keyBy(Event::key).timeWindow(ms(1000)))))
                .configure(settings -> settings.timeCharacteristic(TimeCharacteristic.INGESTION)));

        send("ann", 500_000);
        send("ann", 3);
        pipeline.advanceClockTo(5000);

        results.expectOnly("ann [0,1000) 2");
    }

    @Test
    void aRecordWithoutATimestampIsRefusedByEventTimeWindows() {
        start(events -> counted(events.keyBy(Event::key)
                .process(new KeyedProcessFunction<String, Event, Event>() {
                    @Override
                    public void processElement(Event event, ProcessContext<String> context, Collector<Event> out) {
                        context.timerService().registerProcessingTimeTimer(100);
                    }

                    @Override
                    public void onTimer(long time, ProcessContext<String> context, Collector<Event> out) {
                        out.collect(new Event("ann", time, 1));
                    }
                })
                .keyBy(Event::key)
                .timeWindow(ms(10))));
        send("ann", 1);

        assertThatThrownBy(() -> pipeline.advanceClockTo(1000))
                .isInstanceOf(TidemarkException.class)
                .hasMessageContainingAll("without a timestamp", ".timestamps(...)");
    }
}
