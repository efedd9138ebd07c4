package dev.tidemark.internal.testing;

import dev.tidemark.functions.Collector;
import dev.tidemark.internal.testing.Story.Event;
import dev.tidemark.state.KeyedProcessFunction;
import dev.tidemark.state.ListState;
import dev.tidemark.state.MapState;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.TimeDomain;
import dev.tidemark.state.ValueState;
import java.time.Duration;
import java.util.List;

/** Sets both kinds of timer at a key's first event. One reports the plain state, the other the state that expires. */
final class KeepsEveryKindOfState implements KeyedProcessFunction<String, Event, String> {
    private static final Duration TTL = Duration.ofHours(1);
    private static final StateDescriptor<ValueState<Long>> LAST = StateDescriptor.value("last", Long.class);
    private static final StateDescriptor<ListState<Long>> LIST = StateDescriptor.list("list", Long.class);
    private static final StateDescriptor<MapState<Long, Event>> MAP =
            StateDescriptor.map("map", Long.class, Event.class);
    private static final StateDescriptor<ValueState<Long>> FIRST =
            StateDescriptor.value("first", Long.class).withTtl(TTL);
    private static final StateDescriptor<ListState<Long>> EXPIRING_LIST =
            StateDescriptor.list("expiring-list", Long.class).withTtl(TTL, TimeDomain.EVENT_TIME);
    private static final StateDescriptor<MapState<Long, Event>> EXPIRING_MAP =
            StateDescriptor.map("expiring-map", Long.class, Event.class).withTtl(TTL);

    @Override
    public void processElement(Event event, ProcessContext<String> context, Collector<String> out) {
        if (context.state(LAST).value() == null) {
            context.state(FIRST).update(event.amount());
            context.timerService().registerEventTimeTimer(100);
            context.timerService().registerProcessingTimeTimer(100);
        }
        context.state(LAST).update(event.amount());
        List.of(LIST, EXPIRING_LIST).forEach(list -> context.state(list).add(event.amount()));
        List.of(MAP, EXPIRING_MAP).forEach(map -> context.state(map).put(event.at(), event));
    }

    @Override
    public void onTimer(long time, ProcessContext<String> context, Collector<String> out) {
        boolean plain = context.timeDomain() == TimeDomain.EVENT_TIME;
        out.collect("%s %s %d, list %s, map %s"
                .formatted(
                        context.getCurrentKey(),
                        plain ? "event timer: last" : "clock timer: first",
                        context.state(plain ? LAST : FIRST).value(),
                        context.state(plain ? LIST : EXPIRING_LIST).get(),
                        context.state(plain ? MAP : EXPIRING_MAP).keys().stream()
                                .sorted()
                                .toList()));
    }
}
