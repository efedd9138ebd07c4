package dev.tidemark.internal.operator.process;

import dev.tidemark.internal.operator.KeyedOperator;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.internal.store.TimeCell;
import dev.tidemark.internal.store.TimeTable;
import dev.tidemark.state.KeyedCoProcessFunction;
import dev.tidemark.state.TimeDomain;
import java.util.OptionalLong;

/** Runs a process function on records and timers, and deletes expired state in between. */
final class ProcessOperator<K> implements KeyedOperator<K> {
    private final KeyedCoProcessFunction<K, Object, Object, Object> function;
    private final ProcessCall<K> call;

    ProcessOperator(
            StepDeclaration<K> step,
            KeyedCoProcessFunction<K, Object, Object, Object> function,
            OperatorContext context) {
        this.function = function;
        this.call = new ProcessCall<>(step, context);
    }

    @Override
    public void onRecord(int input, K key, Object value, long timestamp) {
        call.beginRecord(key, timestamp);
        if (input == 0) {
            function.processElement1(value, call, call);
        } else {
            function.processElement2(value, call, call);
        }
        call.endCall();
    }

    @Override
    public boolean fireByWatermark(long watermark) {
        return fire(TimeDomain.EVENT_TIME, call.eventTimers, watermark);
    }

    @Override
    public boolean fireByClock(long now) {
        return fire(TimeDomain.PROCESSING_TIME, call.clockTimers, now);
    }

    /** Timers and expiries take turns by time, so that what a timer sees does not depend on how far time jumped. */
    private boolean fire(TimeDomain domain, TimeTable<K, Boolean> timers, long upTo) {
        TimeCell<K, Boolean> timer = timers.first();
        ExpiringTable<K, ?> expiring =
                call.states.firstToExpire(domain, timer == null ? upTo : Math.min(upTo, timer.time()));
        if (expiring != null) {
            expiring.expireFirst();
            return true;
        }
        if (timer == null || timer.time() > upTo) {
            return false;
        }
        timers.pollFirst(upTo);
        call.beginTimer(timer.key(), domain, timer.time());
        function.onTimer(timer.time(), call, call);
        call.endCall();
        return true;
    }

    @Override
    public OptionalLong nextEventTime() {
        return call.eventTimers.firstTime();
    }
}
