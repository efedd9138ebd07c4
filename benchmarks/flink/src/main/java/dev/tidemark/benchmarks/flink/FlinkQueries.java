package dev.tidemark.benchmarks.flink;

import dev.tidemark.benchmarks.common.Events.Auction;
import dev.tidemark.benchmarks.common.Events.Bid;
import dev.tidemark.benchmarks.common.Events.Person;
import dev.tidemark.benchmarks.common.Events.Purchase;
import dev.tidemark.benchmarks.common.JobSpec;
import dev.tidemark.benchmarks.common.Results.HotItem;
import dev.tidemark.benchmarks.common.Results.NewSeller;
import dev.tidemark.benchmarks.common.Results.Session;
import dev.tidemark.benchmarks.common.Results.Spend;
import org.apache.flink.api.common.eventtime.SerializableTimestampAssigner;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.AggregateFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.api.java.tuple.Tuple4;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.windowing.WindowFunction;
import org.apache.flink.streaming.api.windowing.assigners.EventTimeSessionWindows;
import org.apache.flink.streaming.api.windowing.assigners.SlidingEventTimeWindows;
import org.apache.flink.streaming.api.windowing.assigners.TumblingEventTimeWindows;
import org.apache.flink.streaming.api.windowing.windows.TimeWindow;
import org.apache.flink.util.Collector;

/** Each {@link Query} as a Flink job. Tuples hold the fields of the record they stand for, in the same order. */
final class FlinkQueries {
    private static final TypeInformation<Tuple3<Long, Long, Long>> THREE_LONGS =
            Types.TUPLE(Types.LONG, Types.LONG, Types.LONG);

    private final StreamExecutionEnvironment env;
    private final JobSpec spec;

    FlinkQueries(StreamExecutionEnvironment env, JobSpec spec) {
        this.env = env;
        this.spec = spec;
    }

    DataStream<?> results() {
        return switch (spec.query()) {
            case SPEND -> spend();
            case HOT_ITEMS -> hotItems();
            case HIGHEST_BID -> highestBid();
            case NEW_SELLERS -> newSellers();
            case SESSIONS ->
                bids().keyBy(bid -> bid.f1)
                        .window(EventTimeSessionWindows.withGap(spec.size()))
                        .aggregate(new CountBids(), new ToSession(spec.sizeMillis()));
            case EXPIRIES -> bids().keyBy(bid -> bid.f1).process(new ExpireBids(spec.sizeMillis()));
            case BALANCES -> throw new IllegalArgumentException("Flink does not restore its state from Kafka.");
        };
    }

    private DataStream<Spend> spend() {
        JsonTuples<Purchase, Tuple3<String, Long, Long>> format = new JsonTuples<>(
                Purchase.class,
                Types.TUPLE(Types.STRING, Types.LONG, Types.LONG),
                p -> Tuple3.of(p.user(), p.amountCents(), p.at()));
        return source(spec.input(), format, (purchase, stamp) -> purchase.f2)
                .keyBy(purchase -> purchase.f0)
                .window(TumblingEventTimeWindows.of(spec.size()))
                .aggregate(new SumPurchases(), new ToSpend());
    }

    private DataStream<HotItem> hotItems() {
        return bids().keyBy(bid -> bid.f0)
                .window(SlidingEventTimeWindows.of(spec.size(), spec.slide()))
                .aggregate(new CountBids(), new ToHotItem())
                .keyBy(item -> item.f0)
                .window(TumblingEventTimeWindows.of(spec.slide()))
                .reduce((a, b) -> HotItem.RANK.compare(hotItem(a), hotItem(b)) >= 0 ? a : b)
                .map(FlinkQueries::hotItem);
    }

    private DataStream<Bid> highestBid() {
        return bids().keyBy(bid -> bid.f0)
                .window(TumblingEventTimeWindows.of(spec.size()))
                .reduce(FlinkQueries::higher)
                .windowAll(TumblingEventTimeWindows.of(spec.size()))
                .reduce(FlinkQueries::higher)
                .map(FlinkQueries::bid);
    }

    private DataStream<NewSeller> newSellers() {
        var persons = new JsonTuples<>(Person.class, THREE_LONGS, p -> Tuple3.of(p.id(), p.region(), p.at()));
        var auctions = new JsonTuples<>(Auction.class, THREE_LONGS, a -> Tuple3.of(a.id(), a.seller(), a.at()));
        return source(spec.inputs().get(0), persons, (person, stamp) -> person.f2)
                .join(source(spec.inputs().get(1), auctions, (auction, stamp) -> auction.f2))
                .where(person -> person.f0)
                .equalTo(auction -> auction.f1)
                .window(TumblingEventTimeWindows.of(spec.size()))
                .apply((person, auction) -> new NewSeller(person.f0, person.f1, auction.f0));
    }

    private DataStream<Tuple4<Long, Long, Long, Long>> bids() {
        JsonTuples<Bid, Tuple4<Long, Long, Long, Long>> format = new JsonTuples<>(
                Bid.class,
                Types.TUPLE(Types.LONG, Types.LONG, Types.LONG, Types.LONG),
                b -> Tuple4.of(b.auction(), b.bidder(), b.price(), b.at()));
        return source(spec.input(), format, (bid, stamp) -> bid.f3);
    }

    private <T> DataStream<T> source(String topic, JsonTuples<?, T> format, SerializableTimestampAssigner<T> time) {
        KafkaSourceBuilder<T> source = KafkaSource.<T>builder()
                .setBootstrapServers(spec.servers())
                .setGroupId(spec.app())
                .setClientIdPrefix(topic)
                .setTopics(topic)
                .setStartingOffsets(OffsetsInitializer.earliest())
                .setValueOnlyDeserializer(format)
                .setProperty("isolation.level", "read_committed");
        JobSpec.CONSUMER_TUNING.forEach(source::setProperty);
        if (spec.bounded()) {
            source.setBounded(OffsetsInitializer.latest());
        }
        return env.fromSource(
                source.build(),
                WatermarkStrategy.<T>forBoundedOutOfOrderness(JobSpec.DISORDER).withTimestampAssigner(time),
                topic);
    }

    private static Tuple4<Long, Long, Long, Long> higher(
            Tuple4<Long, Long, Long, Long> a, Tuple4<Long, Long, Long, Long> b) {
        return Bid.RANK.compare(bid(a), bid(b)) >= 0 ? a : b;
    }

    private static Bid bid(Tuple4<Long, Long, Long, Long> bid) {
        return new Bid(bid.f0, bid.f1, bid.f2, bid.f3);
    }

    private static HotItem hotItem(Tuple3<Long, Long, Long> item) {
        return new HotItem(item.f0, item.f1, item.f2);
    }

    private record SumPurchases() implements AggregateFunction<Tuple3<String, Long, Long>, long[], long[]> {
        @Override
        public long[] createAccumulator() {
            return new long[2];
        }

        @Override
        public long[] add(Tuple3<String, Long, Long> purchase, long[] total) {
            total[0] += purchase.f1;
            total[1]++;
            return total;
        }

        @Override
        public long[] merge(long[] a, long[] b) {
            return new long[] {a[0] + b[0], a[1] + b[1]};
        }

        @Override
        public long[] getResult(long[] total) {
            return total;
        }
    }

    private record CountBids() implements AggregateFunction<Tuple4<Long, Long, Long, Long>, Long, Long> {
        @Override
        public Long createAccumulator() {
            return 0L;
        }

        @Override
        public Long add(Tuple4<Long, Long, Long, Long> bid, Long count) {
            return count + 1;
        }

        @Override
        public Long merge(Long a, Long b) {
            return a + b;
        }

        @Override
        public Long getResult(Long count) {
            return count;
        }
    }

    private record ToSpend() implements WindowFunction<long[], Spend, String, TimeWindow> {
        @Override
        public void apply(String user, TimeWindow window, Iterable<long[]> totals, Collector<Spend> out) {
            long[] total = totals.iterator().next();
            out.collect(new Spend(user, window.getStart(), window.getEnd(), total[0], total[1]));
        }
    }

    private record ToHotItem() implements WindowFunction<Long, Tuple3<Long, Long, Long>, Long, TimeWindow> {
        @Override
        public void apply(
                Long auction, TimeWindow window, Iterable<Long> counts, Collector<Tuple3<Long, Long, Long>> out) {
            out.collect(Tuple3.of(window.getEnd(), auction, counts.iterator().next()));
        }
    }

    private record ToSession(long gapMillis) implements WindowFunction<Long, Session, Long, TimeWindow> {
        @Override
        public void apply(Long bidder, TimeWindow window, Iterable<Long> counts, Collector<Session> out) {
            out.collect(new Session(
                    bidder,
                    window.getStart(),
                    window.getEnd() - gapMillis,
                    counts.iterator().next()));
        }
    }
}
