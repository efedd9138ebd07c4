package dev.tidemark.test.services;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.HeapStore;
import dev.tidemark.internal.store.StateKeys;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.internal.testing.EngineOptions;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.Table;
import dev.tidemark.test.TestOutput;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.time.TimeCharacteristic;
import dev.tidemark.time.TimeSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.kafka.common.serialization.Serdes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TableJoinTest {
    record Order(String id, String product, long at) {}

    record Price(long cents, long from) {}

    private static final TimeSettings IN_ORDER = TimeSettings.defaults().withOutOfOrderness(Duration.ZERO);

    private static void pricing(Job job) {
        Table<String, Price> prices =
                job.table("prices", String.class, Price.class).timestamps(Price::from);
        job.source("orders", Order.class)
                .timestamps(Order::at)
                .keyBy(Order::product)
                .leftJoin(prices, (order, price) -> order.id() + ": " + (price == null ? "no price" : price.cents()))
                .to("priced");
    }

    private TestPipeline app;

    private void start(TestPipeline.Builder builder) {
        app = builder.configure(settings -> settings.time(IN_ORDER)).start();
    }

    @AfterEach
    void close() {
        app.close();
    }

    private void price(String product, long cents, long from) {
        app.input("prices").send(product, new Price(cents, from), 0);
    }

    private void order(String id, String product, long at) {
        app.input("orders").send(new Order(id, product, at));
    }

    private TestOutput<String> priced() {
        return app.output("priced", String.class);
    }

    @Test
    void anOrderWaitsForAnEarlierPriceThatArrivesAfterIt() {
        start(TestPipeline.builder(TableJoinTest::pricing));
        price("tea", 1, 0);
        order("a", "tea", 20);
        order("b", "tea", 99);
        priced().expectNothing();

        app.crashAndRestartWithoutDisk();
        price("tea", 2, 10);
        priced().expectNothing();
        price("tea", 3, 21);
        priced().expectOnly("a: 2");
    }

    @Test
    void aVersionIsValidFromItsOwnMillisecondUntilItsDeletion() {
        start(TestPipeline.builder(TableJoinTest::pricing));
        price("tea", 1, 10);
        price("tea", 2, 10);
        app.input("prices").send("tea", null, 20);
        price("tea", 3, 30);
        LongStream.of(9, 10, 19, 20, 30).forEach(at -> order("at " + at, "tea", at));
        app.endOfInput();

        priced().expectInOrder("at 9: no price", "at 10: 2", "at 19: 2", "at 20: no price", "at 30: 3");
        app.deadLetters().expectNothing();
    }

    @Test
    void aQuietTableHoldsOrdersForTheIdleTimeoutAndNoLonger() {
        start(TestPipeline.builder(TableJoinTest::pricing).partitions("prices", 2));
        price("tea", 1, 0);
        order("a", "tea", 20);
        app.advanceClock(Duration.ofSeconds(29));
        order("b", "tea", 30);
        priced().expectNothing();

        app.advanceClock(Duration.ofSeconds(1));
        priced().expectOnly("a: 1");
        order("c", "tea", 40);
        priced().expectOnly("b: 1");
    }

    @Test
    void rowsThatTheTopicHeldAtTheStartMayBeInAnyOrder() {
        start(EngineOptions.DEFAULT.withBudget(1).builder(TableJoinTest::pricing));
        app.crash();
        order("a", "tea", 500);
        order("b", "tea", 2_000);
        price("coffee", 7, 1_000);
        price("tea", 1, 5);
        app.restart();

        priced().expectOnly("a: 1");
    }

    @Test
    void aLateOrderIsSetAsideAndALateRowStillCountsFromThenOn() {
        start(TestPipeline.builder(TableJoinTest::pricing));
        price("tea", 1, 10);
        price("coffee", 1, 100);
        order("a", "tea", 100);
        order("late", "tea", 50);
        price("tea", 2, 20);
        price("tea", 9, 15);
        app.endOfInput();

        app.late(Order.class).expectOnly(new Order("late", "tea", 50));
        priced().expectOnly("a: 2");
    }

    @Test
    void oldVersionsAndDeletedRowsGoAsTimePassesThoughTheirKeysNeverComeAgain() {
        List<CommittedStore> stores = new ArrayList<>();
        StoreBackend disk = (name, partition) -> {
            HeapStore store = new HeapStore();
            if (name.contains("lookup")) {
                stores.add(store);
            }
            return store;
        };
        start(EngineOptions.DEFAULT.withDisk(() -> disk).builder(TableJoinTest::pricing));
        LongStream.range(0, 20).forEach(from -> price("tea", from, from));
        price("gone", 1, 20);
        app.input("prices").send("gone", null, 21);
        price("coffee", 1, 100);
        assertThat(entriesIn(stores)).isGreaterThan(23);

        order("a", "coffee", 100);
        // A version each of tea and coffee, and the waiting order with its timer.
        assertThat(entriesIn(stores)).isEqualTo(4);
        assertThat(app.queries().table("prices", "tea", Price.class)).contains(new Price(19, 19));
    }

    private static int entriesIn(List<CommittedStore> stores) {
        List<byte[]> keys = new ArrayList<>();
        stores.forEach(
                store -> store.scan(new byte[] {0}, new byte[] {-1}, Integer.MAX_VALUE, (key, value) -> keys.add(key)));
        keys.removeIf(key -> Arrays.equals(key, StateKeys.checkpoint()));
        return keys.size();
    }

    @Test
    void aRowWithoutAKeyOrWithAnUnreadableValueIsADeadLetter() {
        start(TestPipeline.builder(TableJoinTest::pricing));
        price(null, 1, 0);
        app.input("prices").send("tea", "{", 0);

        assertThat(app.deadLetters().takeRecords())
                .map(record -> record.header("tidemark-reason"))
                .containsExactly("null-key", "undecodable");
    }

    @Test
    void inProcessingTimeAnOrderMeetsTheRowsThatHaveArrived() {
        start(TestPipeline.builder(TableJoinTest::pricing)
                .configure(settings -> settings.timeCharacteristic(TimeCharacteristic.PROCESSING)));
        order("a", "tea", 0);
        price("tea", 1, 99);
        order("b", "tea", 0);
        app.input("prices").send("tea", null, 0);
        order("c", "tea", 0);

        priced().expectInOrder("a: no price", "b: 1", "c: no price");
    }

    @Test
    void serdesDecodeKeysAndValuesAndAnInnerJoinDropsWhatFindsNoRow() {
        start(TestPipeline.builder(job -> job.source("ids", Long.class)
                .keyBy((Long id) -> id)
                .join(job.table("names", Serdes.Long(), Serdes.String()), (id, name) -> id + name)
                .to("priced")));
        app.input("names").sendRaw(Serdes.Long().serializer().serialize("", 7L), "ann".getBytes(UTF_8), 1);
        app.input("ids").send(7, 5).send(8, 5);
        app.endOfInput();

        priced().expectOnly("7ann");
    }

    @Test
    void aNewJoinWithATableThatWasReadAlreadyIsRefused() {
        start(TestPipeline.builder(job -> job.table("prices", String.class, Price.class)));
        price("tea", 1, 0);

        assertThatThrownBy(() -> app.restartWith(TableJoinTest::pricing))
                .isInstanceOf(TidemarkException.class)
                .hasMessageContaining("needs all rows of table 'prices'");
    }
}
