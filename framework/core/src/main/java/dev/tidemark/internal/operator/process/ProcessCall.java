package dev.tidemark.internal.operator.process;

import dev.tidemark.functions.Collector;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.store.TimeTable;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.TimeDomain;
import dev.tidemark.state.TimerService;
import org.jspecify.annotations.Nullable;

/** All that a process function is handed. One object serves every call of a task, so that a call allocates nothing. */
final class ProcessCall<K> extends StateAccess implements ProcessContext<K>, TimerService, Collector<Object> {
    final TimeTable<K, Boolean> eventTimers;
    final TimeTable<K, Boolean> clockTimers;
    final NamedStates<K> states;
    private final StepDeclaration<K> step;
    private final OperatorContext context;

    @SuppressWarnings("NullAway.Init") // Set before the function sees this object.
    private K key;

    /** The record's timestamp, or the timer's time in its own domain. */
    private long time;

    /** Null for a record. */
    private @Nullable TimeDomain timerDomain;

    ProcessCall(StepDeclaration<K> step, OperatorContext context) {
        this.step = step;
        this.context = context;
        this.eventTimers = context.state().byTime("event-timers", step.keyCodec(), BinaryCodecs.MARKER);
        this.clockTimers = context.state().byTime("clock-timers", step.keyCodec(), BinaryCodecs.MARKER);
        this.states = new NamedStates<>(context.state(), step.keyCodec(), this);
    }

    void beginRecord(K key, long timestamp) {
        this.key = key;
        this.time = timestamp;
        this.timerDomain = null;
    }

    void beginTimer(K key, TimeDomain domain, long time) {
        this.key = key;
        this.time = time;
        this.timerDomain = domain;
    }

    @Override
    protected long writeTime(TimeDomain domain) {
        if (domain == TimeDomain.PROCESSING_TIME) {
            return context.now();
        }
        Records.requireWatermarks(step, "a time to live in event time");
        return timestamp() == Watermarks.NO_TIMESTAMP ? context.watermark() : time;
    }

    @Override
    protected long readTime() {
        return timerDomain == TimeDomain.PROCESSING_TIME ? time : context.now();
    }

    @Override
    public K getCurrentKey() {
        return key;
    }

    @Override
    public long timestamp() {
        return timerDomain == TimeDomain.PROCESSING_TIME ? Watermarks.NO_TIMESTAMP : time;
    }

    @Override
    public TimeDomain timeDomain() {
        if (timerDomain == null) {
            throw new IllegalStateException("Only a timer has a time domain; call timeDomain() in onTimer");
        }
        return timerDomain;
    }

    @Override
    public TimerService timerService() {
        return this;
    }

    @Override
    public <S> S state(StateDescriptor<S> descriptor) {
        return states.get(descriptor, key);
    }

    @Override
    public void collect(Object value) {
        context.emit(key, Records.requireOutput(step.name(), value), timestamp());
    }

    @Override
    public <X> void output(OutputTag<X> tag, X value) {
        context.emit(tag, key, Records.requireOutput(step.name(), value), timestamp());
    }

    @Override
    public long currentWatermark() {
        return context.watermark();
    }

    @Override
    public long currentProcessingTime() {
        return context.now();
    }

    @Override
    public void registerEventTimeTimer(long time) {
        Records.requireWatermarks(step, "an event-time timer");
        eventTimers.putUnlessCached(time, key, true);
    }

    @Override
    public void registerProcessingTimeTimer(long time) {
        clockTimers.putUnlessCached(time, key, true);
    }

    @Override
    public void deleteEventTimeTimer(long time) {
        eventTimers.remove(time, key);
    }

    @Override
    public void deleteProcessingTimeTimer(long time) {
        clockTimers.remove(time, key);
    }
}
