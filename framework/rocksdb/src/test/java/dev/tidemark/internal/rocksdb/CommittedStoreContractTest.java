package dev.tidemark.internal.rocksdb;

import static dev.tidemark.internal.rocksdb.Stores.all;
import static dev.tidemark.internal.rocksdb.Stores.bytes;
import static dev.tidemark.internal.rocksdb.Stores.delete;
import static dev.tidemark.internal.rocksdb.Stores.mark;
import static dev.tidemark.internal.rocksdb.Stores.put;
import static dev.tidemark.internal.rocksdb.Stores.scan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tidemark.StateBackend;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.HeapStore;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.internal.store.StoreClosedException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(StateBackend.class)
class CommittedStoreContractTest {
    @Parameter
    StateBackend kind;

    private StoreBackend backend;
    private CommittedStore store;

    @BeforeEach
    void open(@TempDir Path directory) {
        backend = kind == StateBackend.HEAP ? (name, partition) -> new HeapStore() : Stores.backend(directory);
        store = backend.open("step", 0);
    }

    @AfterEach
    void close() {
        store.close();
        backend.close();
    }

    @Test
    void startsEmptyAndUnmarked() {
        assertThat(store.mark()).isNull();
        assertThat(store.get(bytes("a"))).isNull();
        assertThat(all(store)).isEmpty();
        assertThat(store.liveBudget()).isPositive();
    }

    @Test
    void appliesChangesInOrderWithTheirMark() {
        store.apply(List.of(put("a", "1"), delete("a"), delete("b"), put("b", "2"), put("b", "3")), mark(5));

        assertThat(all(store)).containsExactly("b=3");
        assertThat(store.mark()).isEqualTo(mark(5));
        assertThat(store.sizeInBytes()).isPositive();

        store.apply(List.of(), mark(6));
        assertThat(store.mark()).isEqualTo(mark(6));
    }

    @Test
    void tellsAnEmptyValueFromNone() {
        store.apply(List.of(put("timer", "")), mark(1));

        assertThat(store.get(bytes("timer"))).isEmpty();
    }

    @Test
    void scansHalfOpenRangesInUnsignedOrder() {
        store.apply(
                List.of(put("\u0080", "4"), put("a\0", "2"), put("b", "3"), put("a", "1"), put("\0", "0")), mark(1));

        assertThat(all(store)).containsExactly("\0=0", "a=1", "a\0=2", "b=3", "\u0080=4");
        assertThat(scan(store, "a", "b", 10)).containsExactly("a=1", "a\0=2");
        assertThat(scan(store, "a", "z", 1)).containsExactly("a=1");
        assertThat(scan(store, "a", "z", 0)).isEmpty();
        assertThat(scan(store, "a", "a", 10)).isEmpty();
        assertThat(scan(store, "b", "a", 10)).isEmpty();
    }

    @Test
    void knowsWhichPrefixesItHolds() {
        store.apply(List.of(put("abc", "1"), put("b", "2"), put("cd", "3"), delete("cd")), mark(1));
        assertThat(List.of("a", "abc", "b", "abcd", "ac", "bb", "c"))
                .filteredOn(prefix -> store.mayHold(bytes(prefix)))
                .containsExactly("a", "abc", "b");
    }

    @Test
    void keepsPartitionsApart() {
        store.apply(List.of(put("a", "1")), mark(1));

        try (CommittedStore other = backend.open("step", 1)) {
            assertThat(all(other)).isEmpty();
        }
    }

    @Test
    void isAsNewAfterAWipe() {
        store.apply(List.of(put("a", "1")), mark(1));
        store.wipe();

        assertThat(store.mark()).isNull();
        store.apply(List.of(put("b", "2")), mark(2));
        assertThat(all(store)).containsExactly("b=2");
    }

    @Test
    void refusesUseAfterClose() {
        store.close();

        assertThatThrownBy(() -> store.get(bytes("a"))).isInstanceOf(StoreClosedException.class);
        assertThatThrownBy(() -> all(store)).isInstanceOf(StoreClosedException.class);
        assertThatThrownBy(() -> store.apply(List.of(), mark(1))).isInstanceOf(StoreClosedException.class);
        assertThatThrownBy(store::wipe).isInstanceOf(StoreClosedException.class);
        assertThat(store.sizeInBytes()).isZero();
    }

    @Test
    void anotherThreadSeesWholeBatchesThroughWipesUntilTheClose() {
        AtomicInteger reads = new AtomicInteger();
        FutureTask<Void> reader = new FutureTask<>(() -> {
            while (true) {
                assertThat(all(store).size()).isIn(0, 2);
                store.get(bytes("a"));
                reads.incrementAndGet();
            }
        });
        new Thread(reader).start();

        for (int round = 0; round < 10; round++) {
            store.wipe();
            store.apply(List.of(put("a", "1"), put("b", "2")), mark(round));
            int before = reads.get();
            await().pollInterval(Duration.ofMillis(1)).until(() -> reads.get() > before || reader.isDone());
        }
        store.close();

        assertThatThrownBy(() -> reader.get(30, TimeUnit.SECONDS)).hasCauseInstanceOf(StoreClosedException.class);
    }
}
