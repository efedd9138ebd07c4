package dev.tidemark.internal.task;

import dev.tidemark.functions.OutputTag;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.operator.KeyedOperator;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.KeyedStep;
import dev.tidemark.internal.store.LiveState;
import dev.tidemark.internal.store.StepState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Runs a stateful step. It fires in slices, and passes a watermark on only after all that the watermark caused. */
final class OperatorStep implements Step, OperatorContext, Checkpoint.Part {
    private final Site site;
    private final Scope scope;
    private final KeyedStep step;
    private final StepState state;
    private final Step results;
    private final Map<OutputTag<?>, Step> sideOutputs;
    private final Step everyOutput;
    private final KeyedOperator<Object> operator;
    private long watermark = Watermarks.START;

    /** The watermark whose firings are all done. */
    private long settled = Watermarks.START;

    OperatorStep(Site site, KeyedStep step, LiveState state, Step results, Map<OutputTag<?>, Step> sideOutputs) {
        this.site = site;
        this.scope = site.scope;
        this.step = step;
        this.state = state.of(step.name());
        this.results = results;
        this.sideOutputs = sideOutputs;
        List<Step> outputs = new ArrayList<>(sideOutputs.values());
        outputs.add(results);
        this.everyOutput = Step.all(outputs);
        this.operator = step.spec().create(this);
    }

    /** A record of a source that is already partitioned by the key. */
    @Override
    public void record(Object value, long timestamp) {
        Object key = site.keyOf(step.keys().get(0), value);
        if (key != null) {
            record(0, key, value, timestamp);
        }
    }

    void record(int input, Object key, Object value, long timestamp) {
        int rejectedBefore = scope.rejected;
        try {
            operator.onRecord(input, key, value, timestamp);
        } catch (RuntimeException e) {
            throw scope.rejections.statefulFailure(step.name(), e);
        }
        // The record is in the state and has moved time, even if one of its results was dead-lettered.
        scope.rejected = rejectedBefore;
    }

    void partial(Object key, long paneLast, Object partial) {
        try {
            operator.onPartial(key, paneLast, partial);
        } catch (RuntimeException e) {
            throw scope.rejections.firingFailure(step.name(), "merging accumulators", e);
        }
    }

    @Override
    public void watermark(long reached) {
        if (reached > watermark) {
            watermark = reached;
            scope.commit(Urgency.ROUTINE);
            fire();
        }
    }

    /** Goes on firing where the budget ran out, if it did. */
    void fire() {
        if (settled == watermark) {
            return;
        }
        Headers headersInHand = scope.headers;
        scope.headers = null;
        boolean fired;
        do {
            fired = fireOnce();
        } while (fired && spend());
        if (fired) {
            scope.firing = true;
        } else {
            settled = watermark;
            scope.commit(Urgency.ROUTINE);
            everyOutput.watermark(watermark);
        }
        scope.headers = headersInHand;
    }

    private boolean fireOnce() {
        try {
            return operator.fireByWatermark(watermark)
                    || (watermark == Watermarks.END && scope.settings.bounded() && operator.fireAtEndOfRun());
        } catch (RuntimeException e) {
            throw scope.rejections.firingFailure(step.name(), "firing at " + Watermarks.format(watermark), e);
        }
    }

    void tick() {
        try {
            boolean more = scope.budget > 0;
            while (more) {
                more = operator.fireByClock(scope.now) && spend();
            }
        } catch (RuntimeException e) {
            throw scope.rejections.firingFailure(step.name(), "firing by the clock", e);
        }
    }

    private boolean spend() {
        scope.commit(Urgency.ROUTINE);
        return --scope.budget > 0;
    }

    KeyedOperator<Object> operator() {
        return operator;
    }

    @Override
    public StepState state() {
        return state;
    }

    @Override
    public long watermark() {
        return watermark;
    }

    @Override
    public long recordWatermark() {
        return scope.settings.reproducible() ? Math.max(watermark, scope.channelWatermark) : watermark;
    }

    @Override
    public long now() {
        return scope.now;
    }

    @Override
    public void emit(Object key, Object value, long timestamp) {
        send(results, key, value, timestamp);
    }

    @Override
    public void emit(OutputTag<?> tag, Object key, Object value, long timestamp) {
        Step side = sideOutputs.get(tag);
        if (side != null) {
            send(side, key, value, timestamp);
        }
    }

    @Override
    public void late(@Nullable OutputTag<?> tag, Object key, Object value, long timestamp) {
        scope.counts.late++;
        Step side = tag == null ? null : sideOutputs.get(tag);
        if (side != null) {
            send(side, key, value, timestamp);
        } else {
            scope.rejections.late(step, key, value, timestamp, recordWatermark());
        }
    }

    private void send(Step target, Object key, Object value, long timestamp) {
        scope.key = key;
        scope.commit(Urgency.SOON);
        target.record(Objects.requireNonNull(value, "a result must not be null"), timestamp);
    }

    @Override
    public String sectionName() {
        return "step/" + step.name();
    }

    @Override
    public void save(ByteWriter out) {
        out.writeLong(watermark);
        out.writeLong(settled);
    }

    @Override
    public void restore(ByteReader in) {
        watermark = in.readLong();
        settled = in.readLong();
        scope.firing |= settled != watermark;
    }
}
