package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.windows.MergingTrigger;
import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.TriggerContext;
import dev.tidemark.windows.TriggerResult;

/** Its state is the time of the early firing that is owed, if one is. */
public record EarlyTrigger(long interval) implements MergingTrigger<Object, Long>, BuiltInTrigger {
    @Override
    public TriggerResult onElement(Object element, long timestamp, TimeWindow window, TriggerContext<Long> context) {
        TriggerResult result = EndTrigger.OWN_CLOCK.await(window, context);
        if (!result.isFire() && context.state() == null) {
            long due = Watermarks.plus(context.currentProcessingTime(), interval);
            context.update(due);
            context.registerProcessingTimeTimer(due);
        }
        return result;
    }

    @Override
    public TriggerResult onEventTime(long time, TimeWindow window, TriggerContext<Long> context) {
        if (time != window.maxTimestamp()) {
            return TriggerResult.CONTINUE;
        }
        Long owed = context.state();
        if (owed != null) {
            context.deleteProcessingTimeTimer(owed);
            context.update(null);
        }
        return TriggerResult.FIRE;
    }

    @Override
    public TriggerResult onProcessingTime(long time, TimeWindow window, TriggerContext<Long> context) {
        // Its only timers on this clock are the owed firing and the window's end.
        context.update(null);
        return TriggerResult.FIRE;
    }

    @Override
    public Long merge(Long earlier, Long later) {
        return Math.min(earlier, later);
    }

    @Override
    public void onMerge(TimeWindow window, TriggerContext<Long> context) {
        Long owed = context.state();
        if (owed != null) {
            context.registerProcessingTimeTimer(owed);
        }
    }

    @Override
    public String describe() {
        return "fired early by the clock";
    }
}
