package dev.tidemark.internal.operator.window;

import dev.tidemark.TidemarkException;
import dev.tidemark.windows.MergingTrigger;
import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.TriggerContext;
import dev.tidemark.windows.TriggerResult;

/** Its state is the number of records since the last firing. */
public record CountTrigger(long count) implements MergingTrigger<Object, Long>, BuiltInTrigger {
    public CountTrigger {
        if (count < 1) {
            throw new TidemarkException(
                    "A window is to fire every " + count + " records.", "Use a count of at least 1.");
        }
    }

    @Override
    public TriggerResult onElement(Object element, long timestamp, TimeWindow window, TriggerContext<Long> context) {
        Long before = context.state();
        long seen = before == null ? 1 : before + 1;
        context.update(seen >= count ? null : seen);
        return EndTrigger.fireIf(seen >= count);
    }

    @Override
    public Long merge(Long earlier, Long later) {
        return earlier + later;
    }

    @Override
    public String describe() {
        return "fired by count";
    }
}
