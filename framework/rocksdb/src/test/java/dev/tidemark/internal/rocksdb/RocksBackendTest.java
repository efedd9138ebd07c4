package dev.tidemark.internal.rocksdb;

import static dev.tidemark.internal.rocksdb.Stores.all;
import static dev.tidemark.internal.rocksdb.Stores.bytes;
import static dev.tidemark.internal.rocksdb.Stores.mark;
import static dev.tidemark.internal.rocksdb.Stores.put;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.StateBackend;
import dev.tidemark.TidemarkException;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.internal.store.StoreClosedException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RocksBackendTest {
    @TempDir
    Path directory;

    @Test
    void isOfferedAsAService() {
        assertThat(ServiceLoader.load(StoreBackend.Provider.class))
                .extracting(StoreBackend.Provider::kind)
                .contains(StateBackend.ROCKSDB);
    }

    @Test
    void keepsEntriesAndMarkForTheNextOwner() {
        leaveAStore();

        try (StoreBackend backend = Stores.backend(directory)) {
            CommittedStore store = backend.open("step", 0);
            assertThat(all(store)).containsExactly("a=1");
            assertThat(store.mark()).isEqualTo(mark(7));
        }
    }

    @Test
    void refusesANewerFormatAndLeavesItAlone() throws IOException {
        leaveAStore();
        Files.writeString(file(StoreDirectory.FORMAT_FILE), "2\n");

        try (StoreBackend backend = Stores.backend(directory)) {
            assertThatThrownBy(() -> backend.open("step", 0))
                    .isInstanceOf(TidemarkException.class)
                    .hasMessageContainingAll(directory.resolve("step-0").toString(), "has format 2", "up to format 1");
            Files.writeString(file(StoreDirectory.FORMAT_FILE), "1\n");
            assertThat(all(backend.open("step", 0))).containsExactly("a=1");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"CURRENT", "MANIFEST", ".sst", StoreDirectory.FORMAT_FILE})
    void startsEmptyWhenAFileIsGarbledOrGone(String name) throws IOException {
        leaveAStore();
        Files.writeString(file(name), "not what it was\n");
        assertStartsEmpty();

        leaveAStore();
        Files.delete(file(name));
        assertStartsEmpty();
    }

    @Test
    void damageFoundByAReadIsReportedAndGoneAfterARestart() throws IOException {
        try (StoreBackend backend = Stores.backend(directory)) {
            backend.open("step", 0).apply(randomChanges(new Random(1), 2_000), mark(1));
        }
        moveTheLogIntoATable();
        byte[] table = Files.readAllBytes(file(".sst"));
        table[table.length / 2] ^= 1;
        Files.write(file(".sst"), table);

        try (StoreBackend backend = Stores.backend(directory)) {
            CommittedStore store = backend.open("step", 0);
            assertThatThrownBy(() -> all(store)).hasMessageContainingAll("is damaged", "Restart");
        }
        assertStartsEmpty();
    }

    @Test
    void aDirectoryInUseIsNotTakenForDamaged() {
        try (StoreBackend first = Stores.backend(directory);
                StoreBackend second = Stores.backend(directory)) {
            CommittedStore store = first.open("step", 0);
            store.apply(List.of(put("a", "1")), mark(1));

            assertThatThrownBy(() -> second.open("step", 0)).hasMessageContaining("no other process");
            store.close();
            assertThat(all(second.open("step", 0))).containsExactly("a=1");
        }
    }

    @Test
    void openStoresShareAnEighthOfTheHeapAndCloseWithTheBackend() {
        long eighth = Runtime.getRuntime().maxMemory() / 8;
        CommittedStore first;
        try (StoreBackend backend = Stores.backend(directory)) {
            first = backend.open("step", 0);
            try (CommittedStore second = backend.open("step", 1)) {
                assertThat(List.of(first.liveBudget(), second.liveBudget())).containsOnly(eighth / 2);
            }
            assertThat(first.liveBudget()).isEqualTo(eighth);
        }
        assertThatThrownBy(() -> first.get(bytes("a"))).isInstanceOf(StoreClosedException.class);
    }

    @Test
    void manyStoresStayWithinOneMemoryBudget() {
        Random random = new Random(1);
        try (RocksBackend backend = Stores.backend(directory)) {
            List<CommittedStore> stores = IntStream.range(0, 24)
                    .mapToObj(i -> backend.open("step", i))
                    .toList();
            long peak = 0;
            for (int batch = 0; batch < 24 * 25; batch++) {
                stores.get(batch % 24).apply(randomChanges(random, 100), mark(batch));
                peak = Math.max(peak, backend.nativeMemoryInUse());
            }
            for (CommittedStore store : stores) {
                assertThat(all(store)).hasSize(2_500);
                peak = Math.max(peak, backend.nativeMemoryInUse());
            }
            assertThat(peak).isBetween(Stores.MEMORY / 2, Stores.MEMORY * 11 / 10);
        }
    }

    @Test
    @Timeout(120)
    void aKillLosesNoAppliedBatchAndLeavesNoLibraryBehind(@TempDir Path temporary) throws Exception {
        Process writer = Stores.startJvm("-Djava.io.tmpdir=" + temporary, EndlessWriter.class, directory);
        try (BufferedReader output = writer.inputReader()) {
            assertThat(output.lines().anyMatch("applied 200"::equals)).isTrue();
            writer.destroyForcibly().waitFor();
        } finally {
            writer.destroyForcibly();
        }

        assertThat(temporary).isEmptyDirectory();
        assertThat(directory.resolve("native")).doesNotExist();
        try (StoreBackend backend = Stores.backend(directory)) {
            CommittedStore store = backend.open("step", 0);
            long offset = store.mark().nextOffset();
            assertThat(offset).isGreaterThanOrEqualTo(200);
            assertThat(all(store)).hasSize(500).allMatch(entry -> entry.endsWith("=" + offset));
        }
    }

    /** Sets every key to the batch's offset, again and again. */
    static final class EndlessWriter {
        public static void main(String[] arguments) {
            CommittedStore store = Stores.backend(Path.of(arguments[0])).open("step", 0);
            for (long offset = 1; !System.out.checkError(); offset++) {
                String value = Long.toString(offset);
                store.apply(
                        IntStream.range(0, 500)
                                .mapToObj(key -> put("k" + key, value))
                                .toList(),
                        mark(offset));
                System.out.println("applied " + offset);
            }
        }

        private EndlessWriter() {}
    }

    private static List<Change> randomChanges(Random random, int count) {
        List<Change> changes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            byte[] value = new byte[1_000];
            random.nextBytes(value);
            changes.add(new Change(bytes("k" + random.nextLong()), value));
        }
        return changes;
    }

    private void leaveAStore() {
        try (StoreBackend backend = Stores.backend(directory)) {
            backend.open("step", 0).apply(List.of(put("a", "1")), mark(7));
        }
        moveTheLogIntoATable();
    }

    private void moveTheLogIntoATable() {
        try (StoreBackend backend = Stores.backend(directory)) {
            backend.open("step", 0).close();
        }
    }

    private void assertStartsEmpty() {
        try (StoreBackend backend = Stores.backend(directory)) {
            CommittedStore store = backend.open("step", 0);
            assertThat(store.mark()).isNull();
            assertThat(all(store)).isEmpty();
        }
    }

    private Path file(String partOfName) throws IOException {
        try (Stream<Path> files = Files.list(directory.resolve("step-0"))) {
            return files.filter(file -> file.getFileName().toString().contains(partOfName))
                    .findFirst()
                    .orElseThrow();
        }
    }
}
