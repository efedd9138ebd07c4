package dev.tidemark.state;

import dev.tidemark.functions.OutputTag;

/** What a process function sees of the current record or timer. Valid only during the call that it was passed to. */
public interface ProcessContext<K> {
    /** The key of the record or timer. */
    K getCurrentKey();

    /**
     * The event time of the record or timer, which outputs carry too. It is {@code Long.MIN_VALUE} where there is none:
     * in a processing-time timer, and for a record that came from one.
     */
    long timestamp();

    /**
     * The domain of the timer that fires.
     *
     * @throws IllegalStateException outside {@code onTimer}
     */
    TimeDomain timeDomain();

    /** The clocks and the key's timers. */
    TimerService timerService();

    /**
     * The key's state, valid during this call only: keep the descriptor in a field, never the result.
     *
     * @throws dev.tidemark.TidemarkException if the step knows this name as another kind of state
     */
    <S> S state(StateDescriptor<S> descriptor);

    /** Sends a value, which must not be null, to a side output. It is dropped if nobody reads that. */
    <X> void output(OutputTag<X> tag, X value);
}
