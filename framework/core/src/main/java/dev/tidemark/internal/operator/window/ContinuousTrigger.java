package dev.tidemark.internal.operator.window;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.windows.MergingTrigger;
import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.TriggerContext;
import dev.tidemark.windows.TriggerResult;

/** Its state is the time of the next firing. */
public record ContinuousTrigger(boolean eventTime, long interval)
        implements MergingTrigger<Object, Long>, BuiltInTrigger {
    @Override
    public TriggerResult onElement(Object element, long timestamp, TimeWindow window, TriggerContext<Long> context) {
        TriggerResult result = (eventTime ? EndTrigger.EVENT_TIME : EndTrigger.PROCESSING_TIME).await(window, context);
        if (!result.isFire() && context.state() == null) {
            long time = eventTime ? timestamp : context.currentProcessingTime();
            if (time == Watermarks.NO_TIMESTAMP) {
                throw new TidemarkException(
                        "A continuous event-time trigger got a record without a timestamp.",
                        "Assign one with .timestamps(...) before the window.");
            }
            // Rounds towards zero, as Flink does, and so cannot overflow.
            planFrom(time - time % interval, window, context);
        }
        return result;
    }

    @Override
    public TriggerResult onEventTime(long time, TimeWindow window, TriggerContext<Long> context) {
        return eventTime ? onTimer(time, window, context) : TriggerResult.CONTINUE;
    }

    @Override
    public TriggerResult onProcessingTime(long time, TimeWindow window, TriggerContext<Long> context) {
        return eventTime ? TriggerResult.CONTINUE : onTimer(time, window, context);
    }

    @Override
    public Long merge(Long earlier, Long later) {
        return Math.min(earlier, later);
    }

    @Override
    public void onMerge(TimeWindow window, TriggerContext<Long> context) {
        Long next = context.state();
        if (next != null) {
            register(next, context);
        }
    }

    @Override
    public boolean needsWatermarks() {
        return eventTime;
    }

    @Override
    public String describe() {
        return "fired continuously by the " + (eventTime ? "watermark" : "clock");
    }

    private TriggerResult onTimer(long time, TimeWindow window, TriggerContext<Long> context) {
        if (time == window.maxTimestamp()) {
            return TriggerResult.FIRE;
        }
        Long next = context.state();
        if (next == null || next != time) {
            return TriggerResult.CONTINUE;
        }
        // An endless window would never finish catching up with the end of time.
        boolean endless =
                eventTime && window.maxTimestamp() == Watermarks.END && context.currentWatermark() == Watermarks.END;
        planFrom(endless ? Watermarks.END : time, window, context);
        return TriggerResult.FIRE;
    }

    private void planFrom(long time, TimeWindow window, TriggerContext<Long> context) {
        long next = Math.min(Watermarks.plus(time, interval), window.maxTimestamp());
        context.update(next);
        register(next, context);
    }

    private void register(long time, TriggerContext<Long> context) {
        if (eventTime) {
            context.registerEventTimeTimer(time);
        } else {
            context.registerProcessingTimeTimer(time);
        }
    }
}
