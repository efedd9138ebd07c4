package dev.tidemark.internal.operator.join;

import static dev.tidemark.internal.operator.Watermarks.NO_TIMESTAMP;

import dev.tidemark.functions.Collector;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.functions.ProcessJoinFunction;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.operator.KeyedOperator;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.process.Records;
import dev.tidemark.internal.store.TimeCell;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Pairs each record with those that the other input has buffered, then buffers it until its interval has passed. */
final class IntervalJoinOperator<K> implements KeyedOperator<K> {
    private final IntervalJoinSpec<K> spec;
    private final OperatorContext context;
    private final JoinBuffer<K> left;
    private final JoinBuffer<K> right;

    IntervalJoinOperator(IntervalJoinSpec<K> spec, OperatorContext context) {
        this.spec = spec;
        this.context = context;
        BinaryCodec<K> keys = spec.step().keyCodec();
        this.left = new JoinBuffer<>(context.state(), "left", keys, spec.left(), spec.interval());
        this.right = new JoinBuffer<>(
                context.state(), "right", keys, spec.right(), spec.interval().mirrored());
    }

    @Override
    public void onRecord(int input, K key, Object value, long timestamp) {
        Records.requireTimestamp(spec.step().name(), timestamp);
        JoinBuffer<K> own = input == 0 ? left : right;
        JoinBuffer<K> other = input == 0 ? right : left;
        if (timestamp < context.watermark()) {
            context.late(own.input.lateTag(), key, value, timestamp);
            return;
        }
        Interval interval = own.interval;
        boolean matched = interval.allowsPartners(timestamp)
                && other.match(
                        key,
                        interval.firstPartner(timestamp),
                        interval.lastPartner(timestamp),
                        (partner, at) -> join(own, key, value, timestamp, partner, at, Math.max(timestamp, at)));
        own.add(key, value, timestamp, matched, context.watermark());
    }

    @Override
    public boolean fireByWatermark(long watermark) {
        JoinBuffer<K> own = nextToFire();
        TimeCell<K, Boolean> timer = own.timers.pollFirst(watermark);
        if (timer == null) {
            return false;
        }
        own.cleanUp(timer, (value, at) -> join(own, timer.key(), value, at, null, NO_TIMESTAMP, timer.time()));
        return true;
    }

    @Override
    public OptionalLong nextEventTime() {
        return nextToFire().timers.firstTime();
    }

    private JoinBuffer<K> nextToFire() {
        TimeCell<K, Boolean> onLeft = left.timers.first();
        TimeCell<K, Boolean> onRight = right.timers.first();
        return onRight == null || (onLeft != null && onLeft.time() <= onRight.time()) ? left : right;
    }

    @SuppressWarnings("NullAway") // It does not read the nullable type arguments of the function.
    private void join(
            JoinBuffer<K> own, K key, Object value, long at, @Nullable Object partner, long partnerAt, long timestamp) {
        if (own == left) {
            Pair pair = new Pair(key, at, partnerAt, timestamp);
            spec.function().processElement(value, partner, pair, pair);
        } else {
            Pair pair = new Pair(key, partnerAt, at, timestamp);
            spec.function().processElement(partner, value, pair, pair);
        }
    }

    private final class Pair implements ProcessJoinFunction.Context, Collector<Object> {
        private final K key;
        private final long leftTimestamp;
        private final long rightTimestamp;
        private final long timestamp;

        Pair(K key, long leftTimestamp, long rightTimestamp, long timestamp) {
            this.key = key;
            this.leftTimestamp = leftTimestamp;
            this.rightTimestamp = rightTimestamp;
            this.timestamp = timestamp;
        }

        @Override
        public long getLeftTimestamp() {
            return leftTimestamp;
        }

        @Override
        public long getRightTimestamp() {
            return rightTimestamp;
        }

        @Override
        public long getTimestamp() {
            return timestamp;
        }

        @Override
        public <X> void output(OutputTag<X> tag, X value) {
            context.emit(tag, key, Records.requireOutput(spec.step().name(), value), timestamp);
        }

        @Override
        public void collect(Object value) {
            context.emit(key, Records.requireOutput(spec.step().name(), value), timestamp);
        }
    }
}
