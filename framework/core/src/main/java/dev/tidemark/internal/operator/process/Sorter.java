package dev.tidemark.internal.operator.process;

import dev.tidemark.functions.OutputTag;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.operator.KeyedOperator;
import dev.tidemark.internal.operator.Moment;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.OperatorSpec;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StoredList;
import dev.tidemark.internal.store.TimeCell;
import dev.tidemark.internal.store.TimeTable;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Holds records until the watermark reaches them. Those of one key and timestamp keep their order of arrival. */
public final class Sorter<K> implements OperatorSpec<K> {
    private final StepDeclaration<K> step;
    private final @Nullable OutputTag<?> lateTag;
    private final BinaryCodec<Object> values;
    private final BinaryCodec<Moment<K>> moments;

    public Sorter(StepDeclaration<K> step, @Nullable OutputTag<?> lateTag) {
        Records.requireWatermarks(step, "sortByEventTime");
        this.step = step;
        this.lateTag = lateTag;
        this.values = step.inputCodec(0);
        this.moments = Moment.codec(step.keyCodec());
    }

    @Override
    public String shape() {
        return "sorting by event time";
    }

    @Override
    public KeyedOperator<K> create(OperatorContext context) {
        return new Operator(context);
    }

    private final class Operator implements KeyedOperator<K> {
        private final OperatorContext context;
        private final TimeTable<K, Boolean> timers;
        private final KeyedTable<Moment<K>, StoredList<Object>> waiting;

        Operator(OperatorContext context) {
            this.context = context;
            this.timers = context.state().byTime("timers", step.keyCodec(), BinaryCodecs.MARKER);
            this.waiting = context.state().lists("waiting", moments, values);
        }

        @Override
        public void onRecord(int input, K key, Object value, long timestamp) {
            Records.requireTimestamp(step.name(), timestamp);
            if (timestamp <= context.watermark()) {
                context.late(lateTag, key, value, timestamp);
                return;
            }
            StoredList<Object> records = waiting.get(new Moment<>(timestamp, key));
            if (records.isEmpty()) {
                timers.put(timestamp, key, true);
            }
            records.add(value);
        }

        @Override
        public boolean fireByWatermark(long watermark) {
            TimeCell<K, Boolean> timer = timers.pollFirst(watermark);
            if (timer == null) {
                return false;
            }
            StoredList<Object> records = waiting.get(new Moment<>(timer.time(), timer.key()));
            for (Object value : records.elements()) {
                context.emit(timer.key(), value, timer.time());
            }
            records.clear();
            return true;
        }

        @Override
        public OptionalLong nextEventTime() {
            return timers.firstTime();
        }
    }
}
