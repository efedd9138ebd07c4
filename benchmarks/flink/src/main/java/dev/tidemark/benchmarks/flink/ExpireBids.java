package dev.tidemark.benchmarks.flink;

import dev.tidemark.benchmarks.common.Results.Expiry;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple4;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** {@link Query#EXPIRIES}: one map entry and one timer per bid. */
final class ExpireBids extends KeyedProcessFunction<Long, Tuple4<Long, Long, Long, Long>, Expiry> {
    private static final long serialVersionUID = 1;

    private final long lifetimeMillis;

    @SuppressWarnings("NullAway.Init") // Flink calls open first.
    private transient MapState<Long, Long> prices;

    ExpireBids(long lifetimeMillis) {
        this.lifetimeMillis = lifetimeMillis;
    }

    @Override
    public void open(OpenContext context) {
        prices = getRuntimeContext().getMapState(new MapStateDescriptor<>("prices", Types.LONG, Types.LONG));
    }

    @Override
    public void processElement(Tuple4<Long, Long, Long, Long> bid, Context context, Collector<Expiry> out)
            throws Exception {
        long expiry = bid.f3 + lifetimeMillis;
        prices.put(expiry, Objects.requireNonNullElse(prices.get(expiry), 0L) + bid.f2);
        context.timerService().registerEventTimeTimer(expiry);
    }

    @Override
    public void onTimer(long time, OnTimerContext context, Collector<Expiry> out) throws Exception {
        out.collect(new Expiry(context.getCurrentKey(), time, prices.get(time)));
        prices.remove(time);
    }
}
