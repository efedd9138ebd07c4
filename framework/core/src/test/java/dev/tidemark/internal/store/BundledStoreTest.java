package dev.tidemark.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.internal.codec.ByteWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BundledStoreTest {

    private static final ChangelogMark MARK = new ChangelogMark("topic", 0, 0);
    private static final long CALM = 5_000;
    private static final Bundling ROOMY = new Bundling(10, 1 << 20, CALM);

    /** Compaction leaves null in place of an entry. */
    private final List<Change> changelog = new ArrayList<>();

    private Replica owner = new Replica();
    private BundledStore store = new BundledStore(owner.disk, ROOMY, false, 0);
    private long now;

    /** A local store, and how far it has read the changelog. */
    private final class Replica {
        final HeapStore disk = new HeapStore();
        int offset;

        void restore(int entries) {
            int end = (int) Math.min(changelog.size(), (long) offset + entries);
            disk.apply(
                    changelog.subList(offset, end).stream()
                            .filter(Objects::nonNull)
                            .toList(),
                    MARK);
            offset = end;
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void followsTheModelThroughAbortsMovesAndCompactionInMidRestore(int seed) {
        Random random = new Random(seed);
        int keys = new int[] {5, 40, 300}[seed % 3];
        int longestValue = seed % 10 == 0 ? 70_000 : 8;
        List<Replica> replicas = List.of(owner, new Replica(), new Replica());
        TreeMap<String, String> model = new TreeMap<>();
        for (int round = 0; round < 200; round++) {
            Changes changes = new Changes(Bundle.MAX_BYTES);
            TreeMap<String, String> next = new TreeMap<>(model);
            for (int left = random.nextInt(random.nextBoolean() ? 4 : 30); left > 0; left--) {
                String key = key(random.nextInt(keys));
                boolean deletes = random.nextInt(5) < (round / 25 % 2 == 0 ? 1 : 4);
                String value = round + "v".repeat(random.nextInt(random.nextInt(20) == 0 ? longestValue : 8));
                log(changes, key, next.compute(key, (unused, old) -> deletes ? null : value));
            }
            now += random.nextInt(10) == 0 ? CALM : 1;
            store.allowSettling(random.nextInt(200));
            boolean aborts = random.nextInt(20) == 0;
            if (aborts) {
                store.entriesFor(changes, now);
            } else {
                commit(changes);
                model = next;
            }
            replicas.get(random.nextInt(replicas.size())).restore(random.nextInt(10));
            if (random.nextInt(15) == 0) {
                compact(random.nextInt(changelog.size() + 1));
            }
            if (aborts || random.nextInt(10) == 0) {
                long capacity = new long[] {0, 300, 3_000, 1 << 20}[random.nextInt(4)];
                moveTo(replicas.get(random.nextInt(replicas.size())), new Bundling(4, capacity, CALM));
            }
            if (random.nextInt(1 + seed % 7) == 0) {
                check(model, random, keys);
            }
        }
        moveTo(new Replica(), ROOMY);
        assertThat(scan(store, key(0), key(keys), Integer.MAX_VALUE)).isEqualTo(lines(model));
        settleAll();
        assertThat(scan(owner.disk, "\1", "\2", Integer.MAX_VALUE))
                .as("the store beneath")
                .isEqualTo(lines(model));
    }

    private void check(NavigableMap<String, String> model, Random random, int keys) {
        for (int i = 0; i < 3; i++) {
            String from = key(random.nextInt(keys));
            String to = key(keys - random.nextInt(keys));
            int limit = new int[] {0, 1, 3, Integer.MAX_VALUE}[random.nextInt(4)];
            List<String> inRange = from.compareTo(to) < 0 ? lines(model.subMap(from, to)) : List.of();
            assertThat(scan(store, from, to, limit)).isEqualTo(inRange.subList(0, Math.min(limit, inRange.size())));
            assertThat(text(store.get(bytes(from)))).isEqualTo(model.get(from));
            if (model.containsKey(from)) {
                assertThat(store.mayHold(bytes(from.substring(0, from.length() - i))))
                        .isTrue();
            }
        }
        assertThat(store.mayHold(bytes("\1other"))).isFalse();
    }

    @Test
    void whatDiesWithinItsBundlesNeverGetsAnEntryOfItsOwn() {
        commit(range(0, 1_000, "value"));
        commit(range(1, 1_000, null));
        settleAll();
        assertThat(changelog)
                .filteredOn(entry -> !StateKeys.isOfTask(entry.key()))
                .map(entry -> text(entry.key()))
                .containsExactly(key(0));
    }

    @Test
    void aLightCommitMakesNoBundle() {
        assertThat(commit(range(0, 9, "value"))).hasSize(9).noneMatch(entry -> StateKeys.isOfTask(entry.key()));
    }

    @Test
    void bundlesStayWithinTheirCapacity() {
        moveTo(owner, new Bundling(10, 10_000, CALM));
        for (int round = 0; round < 50; round++) {
            commit(range(100 * round, 100 * round + 100, "value"));
            assertThat(bundleBytes()).isBetween(1L, 10_000L);
        }
    }

    @Test
    void calmSettlesAFewBundlesPerCommitAndThenWantsNoMore() {
        for (int round = 0; round < 5; round++) {
            commit(range(100 * round, 100 * round + 100, "value"));
        }
        assertThat(store.wantsSettling(CALM - 1)).isFalse();
        now = CALM;
        for (int round = 0; round < 5; round++) {
            assertThat(store.wantsSettling(now)).isTrue();
            assertThat(commit(new Changes(Bundle.MAX_BYTES)))
                    .as("without an allowance")
                    .isEmpty();
            store.allowSettling(6_000);
            assertThat(commit(new Changes(Bundle.MAX_BYTES)))
                    .as("one bundle's changes and its deletion")
                    .hasSize(101);
        }
        assertThat(store.wantsSettling(now)).isFalse();
    }

    @Test
    void aTrickleOfSmallBundlesIsBoundedInNumber() {
        for (int i = 0; i < BundleIndex.MAX_BUNDLES + 100; i++) {
            commit(i == 0 ? range(0, 10, "value") : range(i, i + 1, "v"));
        }
        assertThat(scan(owner.disk, text(StateKeys.bundles()), key(0), Integer.MAX_VALUE))
                .hasSize(1_024);
        assertThat(scan(store, key(0), "\2", Integer.MAX_VALUE)).hasSize(BundleIndex.MAX_BUNDLES + 100);
    }

    @Test
    void aCommitOfTooManyBundlesSettlesAllAndMakesNone() {
        commit(range(0, 10, "value"));
        Changes tiny = new Changes(1);
        IntStream.range(0, 2_000).forEach(number -> log(tiny, key(number), "new"));
        commit(tiny);
        assertThat(bundleBytes()).isZero();
        assertThat(text(store.get(bytes(key(0))))).isEqualTo("new");
    }

    @Test
    void noBundleOfSeveralChangesExceedsTheRecordSize() {
        Changes changes = new Changes(1_024);
        IntStream.range(0, 500).forEach(number -> log(changes, key(number), "value"));
        assertThat(commit(changes)).hasSizeBetween(9, 11).allMatch(bundle -> bundle.value().length <= 1_024);
    }

    @Test
    void aTaskThatKeepsStartingOverGetsRidOfItsBundlesDespiteHeavyCommits() {
        commit(range(0, 100, "value"));
        for (int round = 0; round < 3; round++) {
            store = new BundledStore(owner.disk, ROOMY, true, ++now);
            store.allowSettling(10_000);
            commit(range(0, 100, "round " + round));
            assertThat(bundleBytes()).isZero();
        }
        now += CALM;
        assertThat(commit(range(0, 100, "value")))
                .as("once it has run for a while")
                .hasSize(1);
    }

    @Test
    void aMissingBundleIsRefused() {
        for (int round = 0; round < 3; round++) {
            commit(range(10 * round, 10 * round + 10, "value"));
        }
        owner.disk.apply(List.of(new Change(StateKeys.bundle(1), null)), MARK);
        assertThatThrownBy(() -> moveTo(owner, ROOMY)).hasMessageContaining("bundle 2 is out of sequence");
    }

    private List<Change> commit(Changes changes) {
        Changes entries = store.entriesFor(changes, now);
        changelog.addAll(entries);
        store.apply(entries, MARK);
        owner.offset = changelog.size();
        return List.copyOf(entries);
    }

    private void settleAll() {
        now += CALM;
        while (store.wantsSettling(now)) {
            store.allowSettling(10_000);
            commit(new Changes(Bundle.MAX_BYTES));
        }
    }

    private void moveTo(Replica replica, Bundling limits) {
        replica.restore(Integer.MAX_VALUE);
        owner = replica;
        store = new BundledStore(replica.disk, limits, false, now);
    }

    /** Keeps the last entry of each key before {@code end}, as a broker's cleaner does. */
    private void compact(int end) {
        Set<String> seen = new HashSet<>();
        for (int offset = end - 1; offset >= 0; offset--) {
            if (changelog.get(offset) != null
                    && !seen.add(text(changelog.get(offset).key()))) {
                changelog.set(offset, null);
            }
        }
    }

    private long bundleBytes() {
        long[] sum = {0};
        owner.disk.scan(StateKeys.bundles(), bytes(key(0)), Integer.MAX_VALUE, (key, value) -> sum[0] += value.length);
        return sum[0];
    }

    private static Changes range(int from, int to, String value) {
        Changes changes = new Changes(Bundle.MAX_BYTES);
        IntStream.range(from, to).forEach(number -> log(changes, key(number), value));
        return changes;
    }

    private static void log(Changes changes, String key, String value) {
        if (value == null) {
            changes.delete(written(key));
        } else {
            changes.put(written(key), written(value));
        }
    }

    private static ByteWriter written(String text) {
        ByteWriter out = new ByteWriter(16);
        out.writeRaw(bytes(text), 0, text.length());
        return out;
    }

    private static List<String> scan(CommittedStore store, String from, String to, int limit) {
        List<String> found = new ArrayList<>();
        store.scan(bytes(from), bytes(to), limit, (key, value) -> found.add(text(key) + "=" + text(value)));
        return found;
    }

    private static List<String> lines(Map<String, String> entries) {
        return entries.entrySet().stream().map(Object::toString).toList();
    }

    private static String key(int number) {
        return "\1keys" + (100_000 + number);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    private static String text(byte[] bytes) {
        return bytes == null ? null : new String(bytes, ISO_8859_1);
    }
}
