package dev.tidemark.test.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.Pipeline;
import dev.tidemark.functions.Collector;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.state.KeyedCoProcessFunction;
import dev.tidemark.state.KeyedProcessFunction;
import dev.tidemark.state.ListState;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.TimeDomain;
import dev.tidemark.state.ValueState;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.test.TestInput;
import dev.tidemark.test.TestOutput;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.time.TimeCharacteristic;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ProcessFunctionTest {
    record Reading(String sensor, int value, long at) {}

    static final class SilenceAlarm implements KeyedProcessFunction<String, Reading, String> {
        private static final StateDescriptor<ValueState<Long>> DEADLINE = StateDescriptor.value("deadline", Long.class);

        @Override
        public void processElement(Reading reading, ProcessContext<String> context, Collector<String> out) {
            ValueState<Long> deadline = context.state(DEADLINE);
            long previous = deadline.valueOr(Long.MIN_VALUE);
            long next = Math.max(previous, context.timestamp() + 60_000);
            context.timerService().deleteEventTimeTimer(previous);
            context.timerService().registerEventTimeTimer(next);
            deadline.update(next);
        }

        @Override
        public void onTimer(long time, ProcessContext<String> context, Collector<String> out) {
            out.collect(context.getCurrentKey() + " is silent");
            context.state(DEADLINE).clear();
        }
    }

    @AutoClose
    private TestPipeline pipeline;

    private TestInput<Object> readings;
    private TestOutput<String> out;

    private static KeyedStream<String, Reading> bySensor(Job job, String topic) {
        return job.source(topic, Reading.class)
                .timestamps(Reading::at)
                .outOfOrderness(Duration.ZERO)
                .keyBy(Reading::sensor);
    }

    private void start(Pipeline declared) {
        pipeline = TestPipeline.start(declared);
        readings = pipeline.input("readings");
        out = pipeline.output("out", String.class);
    }

    private void send(String sensor, int value, long at) {
        readings.send(new Reading(sensor, value, at));
    }

    @Test
    void stateAndEventTimersOutliveTheDisk() {
        start(job -> bySensor(job, "readings").process(new SilenceAlarm()).to("out"));
        send("a", 1, 0);
        pipeline.crashAndRestartWithoutDisk();
        send("a", 1, 30_000);
        send("b", 1, 90_000);
        out.expectNothing();

        pipeline.crashAndRestartWithoutDisk();
        send("b", 1, 90_001);
        out.expectOnly("a is silent");
        pipeline.crashAndRestart();
        pipeline.endOfInput();
        out.expectOnly("b is silent");
    }

    @Test
    void aClockTimerThatCameDueDuringDowntimeFiresOnceWithoutATimestamp() {
        start(job -> bySensor(job, "readings")
                .process(new KeyedProcessFunction<String, Reading, String>() {
                    @Override
                    public void processElement(Reading reading, ProcessContext<String> context, Collector<String> out) {
                        context.timerService()
                                .registerProcessingTimeTimer(
                                        context.timerService().currentProcessingTime() + 500);
                    }

                    @Override
                    public void onTimer(long time, ProcessContext<String> context, Collector<String> out) {
                        out.collect(context.timeDomain() + " " + time + " " + context.timestamp());
                    }
                })
                .to("out"));
        send("a", 1, 7);
        pipeline.advanceClockTo(499);
        out.expectNothing();

        pipeline.crash();
        pipeline.advanceClockTo(2_000);
        pipeline.restart();
        out.expectOnly("PROCESSING_TIME 500 " + Long.MIN_VALUE);
        pipeline.crashAndRestartWithoutDisk();
        out.expectNothing();
    }

    @Test
    void aValueExpiresByTheClockUnlessItIsWrittenAgain() {
        StateDescriptor<ValueState<Integer>> total =
                StateDescriptor.value("total", Integer.class).withTtl(Duration.ofSeconds(10));
        start(job -> bySensor(job, "readings")
                .<String>process((reading, context, results) -> {
                    context.state(total).update(context.state(total).valueOr(0) + reading.value());
                    results.collect(reading.sensor() + context.state(total).value());
                })
                .to("out"));
        send("a", 1, 0);
        send("b", 1, 0);
        pipeline.advanceClockTo(9_999);
        send("a", 1, 0);
        out.expectOnly("a1", "b1", "a2");

        pipeline.crashAndRestartWithoutDisk();
        pipeline.advanceClockTo(10_000);
        send("a", 1, 0);
        send("b", 1, 0);
        out.expectOnly("a3", "b1");
    }

    @Test
    void aTimerSeesWhatWasAliveAtItsOwnTimeHoweverFarTheWatermarkJumps() {
        StateDescriptor<ListState<Integer>> recent =
                StateDescriptor.list("recent", Integer.class).withTtl(Duration.ofMinutes(1), TimeDomain.EVENT_TIME);
        start(job -> bySensor(job, "readings")
                .process(new KeyedProcessFunction<String, Reading, String>() {
                    @Override
                    public void processElement(Reading reading, ProcessContext<String> context, Collector<String> out) {
                        context.state(recent).add(reading.value());
                        context.timerService().registerEventTimeTimer(reading.at() + 50_000);
                    }

                    @Override
                    public void onTimer(long time, ProcessContext<String> context, Collector<String> out) {
                        out.collect(time + " " + context.state(recent).get());
                    }
                })
                .to("out"));
        send("a", 1, 0);
        send("a", 2, 10_000);

        pipeline.endOfInput();
        out.expectInOrder("50000 [1, 2]", "60000 [2]");
    }

    @Test
    void twoInputsShareStateAndTheLowerWatermark() {
        StateDescriptor<ValueState<Integer>> limit = StateDescriptor.value("limit", Integer.class);
        start(job -> bySensor(job, "readings")
                .connect(bySensor(job, "limits"))
                .process(new KeyedCoProcessFunction<String, Reading, Reading, String>() {
                    @Override
                    public void processElement1(
                            Reading reading, ProcessContext<String> context, Collector<String> out) {
                        context.timerService().registerEventTimeTimer(reading.at());
                    }

                    @Override
                    public void processElement2(Reading update, ProcessContext<String> context, Collector<String> out) {
                        context.state(limit).update(update.value());
                    }

                    @Override
                    public void onTimer(long time, ProcessContext<String> context, Collector<String> out) {
                        out.collect(context.getCurrentKey() + " at " + time + ": "
                                + context.state(limit).value());
                    }
                })
                .to("out"));
        send("a", 1, 10);
        send("b", 1, 100);
        pipeline.input("limits").send(new Reading("a", 5, 10));
        out.expectNothing();

        pipeline.crashAndRestart();
        pipeline.input("limits").send(new Reading("b", 6, 11));
        out.expectOnly("a at 10: 5");
    }

    @Test
    void aSideOutputCarriesTimeIntoALaterStep() {
        OutputTag<Reading> faulty = OutputTag.of("faulty", Reading.class);
        start(job -> {
            DataStream<String> checked = bySensor(job, "readings").process((reading, context, results) -> {
                if (reading.value() < 0) {
                    context.output(faulty, reading);
                } else {
                    results.collect("ok " + reading.value());
                }
            });
            checked.to("out");
            checked.getSideOutput(faulty)
                    .keyBy(Reading::sensor)
                    .timeWindow(Duration.ofSeconds(1))
                    .apply((sensor, window, faults) -> faults.size() + " faults until " + window.end())
                    .to("out");
        });
        send("a", -1, 100);
        send("a", -2, 200);
        out.expectNothing();

        send("a", 3, 1_000);
        out.expectOnly("ok 3", "2 faults until 1000");
    }

    @Test
    void reduceEmitsEachKeysRunningResult() {
        start(job -> bySensor(job, "readings")
                .reduce((soFar, next) -> new Reading(soFar.sensor(), soFar.value() + next.value(), next.at()))
                .keyBy(Reading::sensor)
                .<String>process((sum, context, results) ->
                        results.collect(sum.sensor() + sum.value() + "@" + context.timestamp()))
                .to("out"));
        send("a", 1, 50);
        send("b", 10, 60);
        pipeline.crashAndRestartWithoutDisk();
        send("a", 2, 5);

        out.expectInOrder("a1@50", "b10@60", "a3@5");
    }

    @Test
    void aNullResultNamesItsStep() {
        start(job -> bySensor(job, "readings")
                .reduce((soFar, next) -> null)
                .name("totals")
                .to("out"));
        send("a", 1, 0);

        assertThatThrownBy(() -> send("a", 1, 1)).hasMessageContaining("step 'totals' gave null");
    }

    @Test
    void theSorterKeepsEqualTimestampsInOrderOfArrivalAcrossARestart() {
        start(job -> job.source("readings", Reading.class)
                .timestamps(Reading::at)
                .outOfOrderness(Duration.ofMillis(10))
                .keyBy(Reading::sensor)
                .sortByEventTime()
                .map(reading -> "v" + reading.value())
                .to("out"));
        send("a", 9, 5);
        send("a", 3, 5);
        send("a", 7, 2);
        pipeline.crashAndRestartWithoutDisk();
        send("a", 4, 5);
        out.expectNothing();

        send("a", 0, 16);
        out.expectInOrder("v7", "v9", "v3", "v4");
        send("a", 8, 5);
        pipeline.late(Reading.class).expectOnly(new Reading("a", 8, 5));
    }

    @Test
    void theSorterCanHandLateRecordsToASideOutput() {
        OutputTag<Reading> late = OutputTag.of("late", Reading.class);
        start(job -> bySensor(job, "readings")
                .sortByEventTime(late)
                .getSideOutput(late)
                .map(reading -> "late " + reading.value())
                .to("out"));
        send("a", 1, 10);
        send("a", 2, 9);

        out.expectOnly("late 2");
        assertThat(pipeline.late(Reading.class).take()).isEmpty();
    }

    @Test
    void whatWaitsForAWatermarkIsRefusedUnderProcessingTime() {
        assertThatThrownBy(
                        () -> start(job -> bySensor(job.timeCharacteristic(TimeCharacteristic.PROCESSING), "readings")
                                .sortByEventTime()
                                .to("out")))
                .hasMessageContaining("uses sortByEventTime, which needs watermarks");

        start(job -> bySensor(job.timeCharacteristic(TimeCharacteristic.PROCESSING), "readings")
                .process(new SilenceAlarm())
                .to("out"));
        assertThatThrownBy(() -> send("a", 1, 0)).hasMessageContaining("uses an event-time timer");
    }
}
