package dev.tidemark.conformance;

import dev.tidemark.codecs.TypeRef;
import dev.tidemark.functions.Collector;
import dev.tidemark.state.KeyedProcessFunction;
import dev.tidemark.state.MapState;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.TimeDomain;
import dev.tidemark.state.TimerService;
import dev.tidemark.state.ValueState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;

/** The keyed process functions of the cases. */
final class CaseFunctions {
    private static final StateDescriptor<ValueState<Long>> COUNT = StateDescriptor.value("count", Long.class);

    private CaseFunctions() {}

    private static long increment(ValueState<Long> counter) {
        long next = counter.valueOr(0L) + 1;
        counter.update(next);
        return next;
    }

    record Sorter() implements KeyedProcessFunction<String, Event, Output> {
        private static final StateDescriptor<MapState<Long, List<Long>>> BUFFER =
                StateDescriptor.map("buffer", Long.class, new TypeRef<List<Long>>() {});

        @Override
        public void processElement(Event event, ProcessContext<String> context, Collector<Output> out) {
            if (context.timestamp() <= context.timerService().currentWatermark()) {
                context.output(CasePipeline.LATE_TAG, event);
                return;
            }
            MapState<Long, List<Long>> buffer = context.state(BUFFER);
            List<Long> values = new ArrayList<>(Objects.requireNonNullElse(buffer.get(context.timestamp()), List.of()));
            values.add(event.value());
            buffer.put(context.timestamp(), values);
            context.timerService().registerEventTimeTimer(context.timestamp());
        }

        @Override
        public void onTimer(long time, ProcessContext<String> context, Collector<Output> out) {
            for (long value : context.state(BUFFER).get(time).stream().sorted().toList()) {
                out.collect(Output.of(context.getCurrentKey(), List.of(increment(context.state(COUNT)), value)));
            }
            context.state(BUFFER).remove(time);
        }
    }

    record Timers(String domains, long followEvery, long followDelay)
            implements KeyedProcessFunction<String, Event, Output> {
        private static final StateDescriptor<ValueState<Long>> CLOCK_COUNT =
                StateDescriptor.value("clock-count", Long.class);

        @Override
        public void processElement(Event event, ProcessContext<String> context, Collector<Output> out) {
            TimerService timers = context.timerService();
            out.collect(Output.of(event.key(), Map.of("on", "record", "wm", Case.time(timers.currentWatermark()))));
            if (!domains.equals("processing")) {
                setOrDelete(event.value(), timers::registerEventTimeTimer, timers::deleteEventTimeTimer);
            }
            if (!domains.equals("event")) {
                setOrDelete(event.value(), timers::registerProcessingTimeTimer, timers::deleteProcessingTimeTimer);
            }
        }

        private static void setOrDelete(long value, LongConsumer set, LongConsumer delete) {
            if (value > 0) {
                set.accept(value);
            } else if (value < 0) {
                delete.accept(-value);
            }
        }

        @Override
        public void onTimer(long time, ProcessContext<String> context, Collector<Output> out) {
            TimerService timers = context.timerService();
            boolean event = context.timeDomain() == TimeDomain.EVENT_TIME;
            long n = increment(context.state(event ? COUNT : CLOCK_COUNT));
            out.collect(Output.of(
                    context.getCurrentKey(),
                    event
                            ? Map.of("on", "event", "time", time, "n", n, "wm", Case.time(timers.currentWatermark()))
                            : Map.of("on", "processing", "time", time, "n", n)));
            if (followEvery != 0 && time % followEvery == 0) {
                LongConsumer set = event ? timers::registerEventTimeTimer : timers::registerProcessingTimeTimer;
                set.accept(time + followDelay);
            }
        }
    }

    record Timeout(boolean eventTime, long after) implements KeyedProcessFunction<String, Event, Output> {
        private static final StateDescriptor<ValueState<Long>> TIMER = StateDescriptor.value("timer", Long.class);

        @Override
        public void processElement(Event event, ProcessContext<String> context, Collector<Output> out) {
            TimerService timers = context.timerService();
            LongConsumer set = eventTime ? timers::registerEventTimeTimer : timers::registerProcessingTimeTimer;
            LongConsumer delete = eventTime ? timers::deleteEventTimeTimer : timers::deleteProcessingTimeTimer;
            increment(context.state(COUNT));
            Long previous = context.state(TIMER).value();
            if (previous != null) {
                delete.accept(previous);
            }
            long due = (eventTime ? context.timestamp() : timers.currentProcessingTime()) + after;
            set.accept(due);
            context.state(TIMER).update(due);
        }

        @Override
        public void onTimer(long time, ProcessContext<String> context, Collector<Output> out) {
            out.collect(Output.of(
                    context.getCurrentKey(), List.of(context.state(COUNT).valueOr(0L), time)));
            context.state(COUNT).clear();
            context.state(TIMER).clear();
        }
    }
}
