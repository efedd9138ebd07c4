package dev.tidemark.benchmarks.streams;

import dev.tidemark.benchmarks.common.Events.Auction;
import dev.tidemark.benchmarks.common.Events.Bid;
import dev.tidemark.benchmarks.common.Events.Person;
import dev.tidemark.benchmarks.common.Events.Purchase;
import dev.tidemark.benchmarks.common.JobSpec;
import dev.tidemark.benchmarks.common.Query;
import dev.tidemark.benchmarks.common.Results.Balance;
import dev.tidemark.benchmarks.common.Results.HotItem;
import dev.tidemark.benchmarks.common.Results.NewSeller;
import dev.tidemark.benchmarks.common.Results.Session;
import dev.tidemark.benchmarks.common.Results.Spend;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.KTable;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.SessionWindows;
import org.apache.kafka.streams.kstream.Suppressed;
import org.apache.kafka.streams.kstream.Suppressed.BufferConfig;
import org.apache.kafka.streams.kstream.TimeWindows;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Each {@link Query} as a topology. Arrays hold the fields of the record they stand for, in the same order. */
final class StreamsQueries {
    /** In a seller's window, entries of 0 or more are auctions; a negative one is the person's region, inverted. */
    private static final long[] NO_ENTRIES = {};

    private final StreamsBuilder builder = new StreamsBuilder();
    private final JobSpec spec;
    private final Duration grace;

    StreamsQueries(JobSpec spec) {
        this.spec = spec;
        this.grace = Duration.ofMillis(spec.graceMillis());
    }

    Topology topology() {
        switch (spec.query()) {
            case SPEND -> write(spend(), Spend.class);
            case HOT_ITEMS -> write(hotItems(), HotItem.class);
            case HIGHEST_BID -> write(highestBid(), Bid.class);
            case NEW_SELLERS -> write(newSellers(), NewSeller.class);
            case SESSIONS -> write(sessions(), Session.class);
            case BALANCES -> write(balances(), Balance.class);
            case EXPIRIES -> throw new IllegalArgumentException("Kafka Streams has no timers per key.");
        }
        return builder.build();
    }

    private KStream<?, Spend> spend() {
        KTable<Windowed<String>, long[]> totals = amountsByUser()
                .groupByKey(Grouped.with(Serdes.String(), Serdes.Long()))
                .windowedBy(tumbling(spec.size()))
                .aggregate(
                        () -> new long[2],
                        (user, cents, total) -> new long[] {total[0] + cents, total[1] + 1},
                        store(Serdes.String(), Formats.LONGS));
        return real(closed(totals))
                .mapValues((key, total) ->
                        new Spend(key.key(), key.window().start(), key.window().end(), total[0], total[1]));
    }

    private KStream<?, HotItem> hotItems() {
        KTable<Windowed<Long>, Long> counts = bids().map((none, bid) -> KeyValue.pair(bid.auction(), 1L))
                .groupByKey(Grouped.with(Serdes.Long(), Serdes.Long()))
                .windowedBy(tumbling(spec.size()).advanceBy(spec.slide()))
                .count(store(Serdes.Long(), Serdes.Long()));
        KTable<Windowed<Long>, long[]> hottest = byWindowEnd(closed(counts)
                        .mapValues((key, bids) -> new long[] {key.window().end(), key.key(), bids}))
                .groupByKey(Grouped.with(Serdes.Long(), Formats.LONGS))
                .windowedBy(tumbling(spec.slide()))
                .reduce(
                        (a, b) -> HotItem.RANK.compare(hotItem(a), hotItem(b)) >= 0 ? a : b,
                        store(Serdes.Long(), Formats.LONGS));
        return real(closed(hottest)).mapValues(StreamsQueries::hotItem);
    }

    private KStream<?, Bid> highestBid() {
        KStream<Long, long[]> byAuction = bids().map((none, b) ->
                KeyValue.pair(b.auction(), new long[] {b.auction(), b.bidder(), b.price(), b.at()}));
        return real(highest(byWindowEnd(highest(byAuction)))).mapValues(StreamsQueries::bid);
    }

    private KStream<Windowed<Long>, long[]> highest(KStream<Long, long[]> bids) {
        return closed(bids.groupByKey(Grouped.with(Serdes.Long(), Formats.LONGS))
                .windowedBy(tumbling(spec.size()))
                .reduce((a, b) -> Bid.RANK.compare(bid(a), bid(b)) >= 0 ? a : b, store(Serdes.Long(), Formats.LONGS)));
    }

    /** The stream-stream join has only sliding windows, so both sides are collected in one tumbling window. */
    private KStream<?, NewSeller> newSellers() {
        KStream<Long, Long> persons =
                source(withClosers(), Person.class, Person::at).map((none, p) -> KeyValue.pair(p.id(), ~p.region()));
        KStream<Long, Long> auctions = source(List.of(spec.inputs().get(1)), Auction.class, Auction::at)
                .map((none, a) -> KeyValue.pair(a.seller(), a.id()));
        KTable<Windowed<Long>, long[]> entries = persons.merge(auctions)
                .groupByKey(Grouped.with(Serdes.Long(), Serdes.Long()))
                .windowedBy(tumbling(spec.size()))
                .aggregate(
                        () -> NO_ENTRIES,
                        (seller, entry, all) -> append(all, entry),
                        store(Serdes.Long(), Formats.LONGS));
        return real(closed(entries)).flatMapValues((key, all) -> pairs(key.key(), all));
    }

    private KStream<?, Session> sessions() {
        KTable<Windowed<Long>, Long> counts = bids().map((none, bid) -> KeyValue.pair(bid.bidder(), 1L))
                .groupByKey(Grouped.with(Serdes.Long(), Serdes.Long()))
                .windowedBy(SessionWindows.ofInactivityGapAndGrace(spec.size(), grace))
                .count(store(Serdes.Long(), Serdes.Long()));
        return real(closed(counts))
                .mapValues((key, bids) -> new Session(
                        key.key(), key.window().start(), key.window().end(), bids));
    }

    private KStream<?, Balance> balances() {
        return amountsByUser()
                .groupByKey(Grouped.with(Serdes.String(), Serdes.Long()))
                .reduce(Long::sum, store(Serdes.String(), Serdes.Long()))
                .toStream()
                .mapValues((user, cents) -> new Balance(user, cents));
    }

    private KStream<String, Long> amountsByUser() {
        return source(withClosers(), Purchase.class, Purchase::at)
                .map((none, p) -> KeyValue.pair(p.user(), p.amountCents()));
    }

    private KStream<byte[], Bid> bids() {
        return source(withClosers(), Bid.class, Bid::at);
    }

    private List<String> withClosers() {
        return spec.bounded() ? List.of(spec.input(), EndOfInput.topic(spec)) : List.of(spec.input());
    }

    private <T> KStream<byte[], T> source(List<String> topics, Class<T> type, ToLongFunction<T> time) {
        return builder.stream(
                topics,
                Consumed.with(Serdes.ByteArray(), Formats.json(type))
                        .withTimestampExtractor(
                                (record, partitionTime) -> time.applyAsLong(type.cast(record.value()))));
    }

    private <T> void write(KStream<?, T> results, Class<T> type) {
        results.<byte[]>selectKey((key, value) -> null)
                .to(spec.output(), Produced.with(Serdes.ByteArray(), Formats.json(type)));
    }

    private TimeWindows tumbling(Duration size) {
        return TimeWindows.ofSizeAndGrace(size, grace);
    }

    private <K, V, S extends StateStore> Materialized<K, V, S> store(Serde<K> keys, Serde<V> values) {
        // For each record the in-memory session store walks the sessions of all keys, so RocksDB is the faster choice.
        boolean rocksDb = spec.rocksDb() || spec.query() == Query.SESSIONS;
        return Materialized.<K, V, S>with(keys, values)
                .withStoreType(rocksDb ? Materialized.StoreType.ROCKS_DB : Materialized.StoreType.IN_MEMORY);
    }

    /** Leaves out the windows that {@link EndOfInput} caused. */
    private <K, V> KStream<Windowed<K>, V> real(KStream<Windowed<K>, V> windows) {
        return windows.filter((key, value) -> key.window().start() <= spec.endOfTime() + spec.sizeMillis());
    }

    private static <K, V> KStream<Windowed<K>, V> closed(KTable<Windowed<K>, V> windows) {
        return windows.suppress(Suppressed.untilWindowCloses(BufferConfig.unbounded()))
                .toStream();
    }

    /** Keys each result by its window's end and stamps it with the window's last instant, as Flink does. */
    private static KStream<Long, long[]> byWindowEnd(KStream<Windowed<Long>, long[]> results) {
        return results.process(() -> new ContextualProcessor<Windowed<Long>, long[], Long, long[]>() {
            @Override
            public void process(Record<Windowed<Long>, long[]> result) {
                long end = result.key().window().end();
                context().forward(new Record<>(end, result.value(), end - 1));
            }
        });
    }

    private static long[] append(long[] entries, long entry) {
        long[] longer = Arrays.copyOf(entries, entries.length + 1);
        longer[entries.length] = entry;
        return longer;
    }

    private static List<NewSeller> pairs(long seller, long[] entries) {
        List<NewSeller> pairs = new ArrayList<>();
        for (long person : entries) {
            for (int i = 0; person < 0 && i < entries.length; i++) {
                if (entries[i] >= 0) {
                    pairs.add(new NewSeller(seller, ~person, entries[i]));
                }
            }
        }
        return pairs;
    }

    private static Bid bid(long[] bid) {
        return new Bid(bid[0], bid[1], bid[2], bid[3]);
    }

    private static HotItem hotItem(long[] item) {
        return new HotItem(item[0], item[1], item[2]);
    }
}
