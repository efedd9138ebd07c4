package dev.tidemark.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the live tables against plain collections, under random commits, aborts and evictions. */
class LiveTablesModelTest {
    private static final long[] BUDGETS = {0, 2_000, 300_000, Long.MAX_VALUE};

    static IntStream seeds() {
        return IntStream.range(0, 36);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void valuesListsAndMapsFollowTheModel(int seed) {
        new KeyedRun(seed).run(8_000);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void timeTableFollowsTheModel(int seed) {
        new TimeRun(seed).run(3_000);
    }

    @Test
    void changingALargeListOrMapDecodesNoOtherElement() {
        int[] decoded = {0};
        BinaryCodec<Integer> counting = BinaryCodecs.of(BinaryCodecs.INT::write, in -> {
            decoded[0]++;
            return BinaryCodecs.INT.read(in);
        });
        HeapStore store = new HeapStore(0);
        LiveState live = new LiveState(store, 1 << 20);
        var lists = live.of("step").lists("lists", BinaryCodecs.STRING, counting);
        var maps = live.of("step").maps("maps", BinaryCodecs.STRING, BinaryCodecs.INT, counting);
        for (int i = 0; i < 1_000; i++) {
            lists.get("key").add(i);
            maps.get("key").put(i, i);
            store.apply(live.flush(), new ChangelogMark("topic", 0, 0));
            live.trim();
            if (i == StoredEntry.FEW) {
                decoded[0] = 0;
            }
        }

        assertThat(maps.get("key").get(500)).isEqualTo(500);
        assertThat(decoded[0]).isOne();
        assertThat(lists.get("key").elements())
                .isEqualTo(IntStream.range(0, 1_000).boxed().toList());
    }

    /** The model is a map of immutable values, so that a shallow copy is a commit. */
    private abstract static class Run<K> {
        final Random random;
        final TreeMap<K, Object> model;
        final HeapStore store;
        private final TreeMap<K, Object> committedModel;
        private final Bundling bundling;
        private BundledStore bundled;
        private LiveState live;

        Run(int seed, Comparator<K> order) {
            random = new Random(seed);
            store = new HeapStore(BUDGETS[seed % BUDGETS.length]);
            bundling = seed < 24 ? Bundling.NEVER : new Bundling(5, 5_000L * (seed - 23), Long.MAX_VALUE);
            model = new TreeMap<>(order);
            committedModel = new TreeMap<>(order);
        }

        abstract void open(StepState state);

        abstract void step();

        abstract void checkAndDeleteEverything();

        void run(int steps) {
            abort();
            for (int i = 0; i < steps; i++) {
                switch (random.nextInt(150)) {
                    case 0 -> abort();
                    case 1 -> {
                        live.flush();
                        abort();
                    }
                    case 2, 3, 4, 5, 6 -> commit();
                    default -> step();
                }
            }
            commit();
            abort();
            checkAndDeleteEverything();
            commit();
            while (bundled.wantsSettling(Long.MAX_VALUE)) {
                bundled.allowSettling(1_000);
                bundled.apply(bundled.entriesFor(live.flush(), Long.MAX_VALUE), new ChangelogMark("topic", 0, 0));
            }
            assertThat(store.sizeInBytes()).as("bytes left behind").isZero();
        }

        void commit() {
            bundled.apply(bundled.entriesFor(live.flush(), 0), new ChangelogMark("topic", 0, 0));
            live.trim();
            committedModel.clear();
            committedModel.putAll(model);
        }

        void abort() {
            bundled = new BundledStore(store, bundling, false, 0);
            live = new LiveState(bundled, 1 << 20);
            open(live.of("step"));
            model.clear();
            model.putAll(committedModel);
        }
    }

    @SuppressWarnings("unchecked")
    private static final class KeyedRun extends Run<String> {
        /** Each is the start of another, which must not confuse a range scan. */
        private static final List<String> KEYS = List.of("", "a", "aa", "aaa", "b", "\u00ff", "\u00ff\u00ff", "\0");

        private final int members;
        private final boolean sorted;
        private KeyedTable<String, StoredValue<Integer>> values;
        private KeyedTable<String, StoredList<Integer>> lists;
        private KeyedTable<String, ? extends StoredMap<Integer, Integer, ? extends Map<Integer, Integer>>> maps;

        KeyedRun(int seed) {
            super(seed, Comparator.naturalOrder());
            // Below, around and above the size up to which an entry is read whole.
            members = new int[] {6, 14, 60}[seed % 3];
            sorted = seed % 5 < 2;
        }

        @Override
        void open(StepState state) {
            values = state.values("values", BinaryCodecs.STRING, BinaryCodecs.INT);
            lists = state.lists("lists", BinaryCodecs.STRING, BinaryCodecs.INT);
            maps = sorted
                    ? state.sortedMaps(
                            "maps", BinaryCodecs.STRING, BinaryCodecs.INT, BinaryCodecs.INT, Integer::compare)
                    : state.maps("maps", BinaryCodecs.STRING, BinaryCodecs.INT, BinaryCodecs.INT);
        }

        @Override
        void step() {
            String key = KEYS.get(random.nextInt(KEYS.size()));
            switch (random.nextInt(20)) {
                case 0 -> check(key);
                case 1, 2 -> changeValue(key);
                case 3, 4, 5, 6, 7, 8, 9 -> changeList(key);
                case 10, 11, 12, 13, 14, 15, 16 -> changeMap(key);
                default -> peek(key);
            }
        }

        /** Reads without making a long list or a large map load whole. */
        private void peek(String key) {
            List<Integer> list = list(key);
            assertThat(lists.get(key).size()).isEqualTo(list.size());
            if (!list.isEmpty()) {
                int index = random.nextInt(list.size());
                assertThat(lists.get(key).get(index)).isEqualTo(list.get(index));
            }
            int member = random.nextInt(members) - 3;
            assertThat(maps.get(key).get(member)).isEqualTo(map(key).get(member));
            assertThat(maps.get(key).isEmpty()).isEqualTo(map(key).isEmpty());
        }

        private void changeValue(String key) {
            if (random.nextBoolean()) {
                int value = random.nextInt();
                values.get(key).set(value);
                model.put("value " + key, value);
            } else {
                values.get(key).clear();
                model.remove("value " + key);
            }
        }

        private void changeList(String key) {
            List<Integer> expected = new ArrayList<>(list(key));
            switch (random.nextInt(2 * members)) {
                case 0 -> {
                    expected.clear();
                    lists.get(key).clear();
                }
                case 1 -> {
                    int count = random.nextInt(expected.size() + 1);
                    expected.subList(0, count).clear();
                    lists.get(key).removeFirst(count);
                }
                case 2 -> {
                    expected.removeIf(element -> element % 3 == 0);
                    lists.get(key).replace(expected);
                }
                case 3 -> lists.get(key).replace(lists.get(key).elements());
                default -> {
                    int element = random.nextInt();
                    expected.add(element);
                    lists.get(key).add(element);
                }
            }
            model.put("list " + key, expected);
        }

        private void changeMap(String key) {
            Map<Integer, Integer> expected = new HashMap<>(map(key));
            int member = random.nextInt(members) - 3;
            switch (random.nextInt(4) == 0 ? 1 : random.nextInt(4 * members)) {
                case 0 -> {
                    expected.clear();
                    maps.get(key).clear();
                }
                case 2 -> {
                    expected.forEach((each, value) ->
                            assertThat(maps.get(key).remove(each)).isEqualTo(value));
                    assertThat(maps.get(key).isEmpty()).isTrue();
                    expected.clear();
                }
                case 1 -> assertThat(maps.get(key).remove(member)).isEqualTo(expected.remove(member));
                default -> {
                    int value = random.nextInt();
                    expected.put(member, value);
                    maps.get(key).put(member, value);
                }
            }
            model.put("map " + key, expected);
        }

        private void check(String key) {
            assertThat(values.get(key).get()).isEqualTo(model.get("value " + key));
            assertThat(lists.get(key).elements()).isEqualTo(list(key));
            assertThat(Map.copyOf(maps.get(key).members())).isEqualTo(map(key));
        }

        @Override
        void checkAndDeleteEverything() {
            for (String key : KEYS) {
                check(key);
                values.get(key).clear();
                lists.get(key).clear();
                maps.get(key).clear();
            }
        }

        private List<Integer> list(String key) {
            return (List<Integer>) model.getOrDefault("list " + key, List.of());
        }

        private Map<Integer, Integer> map(String key) {
            return (Map<Integer, Integer>) model.getOrDefault("map " + key, Map.of());
        }
    }

    private record Slot(long time, int key) {}

    private static final class TimeRun extends Run<Slot> {
        private final int times;
        private final int keys;
        private TimeTable<Integer, Integer> table;

        TimeRun(int seed) {
            super(seed, Comparator.comparingLong(Slot::time).thenComparingInt(Slot::key));
            // Small and crowded; many times; and few times that each span several chunks of reading ahead.
            times = new int[] {6, 1_000, 2}[seed % 3];
            keys = new int[] {4, 4, 2_500}[seed % 3];
        }

        @Override
        void open(StepState state) {
            table = state.byTime("table", BinaryCodecs.INT, BinaryCodecs.INT);
        }

        @Override
        void step() {
            Slot slot = randomSlot();
            int value = random.nextInt();
            if (random.nextInt(300) == 0) {
                burst();
            }
            switch (random.nextInt(8)) {
                case 0, 1 -> put(slot, value);
                case 2 -> {
                    table.putIfAbsent(slot.time(), slot.key(), value);
                    model.putIfAbsent(slot, value);
                }
                case 3 -> assertThat(table.remove(slot.time(), slot.key())).isEqualTo(model.remove(slot));
                case 4 -> {
                    TimeCell<Integer, Integer> cell = table.find(slot.time(), slot.key());
                    assertThat(cell == null ? null : cell.value()).isEqualTo(model.get(slot));
                    if (cell != null) {
                        table.update(cell, value);
                        model.put(slot, value);
                    }
                }
                case 5 -> poll(slot.time());
                case 6 ->
                    table.putUnlessCached(
                            slot.time(), slot.key(), (Integer) model.computeIfAbsent(slot, unused -> value));
                default -> assertThat(table.get(slot.time(), slot.key())).isEqualTo(model.get(slot));
            }
        }

        private void burst() {
            boolean fill = random.nextInt(3) > 0;
            for (int i = 0; i < 1_500; i++) {
                if (fill) {
                    put(randomSlot(), i);
                } else {
                    poll(Long.MAX_VALUE);
                }
            }
        }

        private Slot randomSlot() {
            long time =
                    switch (random.nextInt(40)) {
                        case 0 -> Long.MIN_VALUE;
                        case 1 -> Long.MAX_VALUE;
                        default -> random.nextInt(times) - times / 2;
                    };
            return new Slot(time, random.nextInt(keys));
        }

        private void put(Slot slot, int value) {
            table.put(slot.time(), slot.key(), value);
            model.put(slot, value);
        }

        private void poll(long upTo) {
            TimeCell<Integer, Integer> cell = table.pollFirst(upTo);
            if (model.isEmpty() || model.firstKey().time() > upTo) {
                assertThat(cell).isNull();
            } else {
                assertThat(cell.time()).isEqualTo(model.firstKey().time());
                assertThat(cell.value()).isEqualTo(model.remove(new Slot(cell.time(), cell.key())));
            }
        }

        @Override
        void checkAndDeleteEverything() {
            Map<Long, Object> expected = new TreeMap<>();
            model.forEach((slot, value) -> {
                if (slot.key() == 1) {
                    expected.put(slot.time(), value);
                }
            });
            Map<Long, Object> found = new TreeMap<>();
            table.forEachCommitted(1, found::put);
            assertThat(found).isEqualTo(expected);
            while (!model.isEmpty()) {
                poll(Long.MAX_VALUE);
            }
            assertThat(table.firstTime()).isEmpty();
        }
    }
}
