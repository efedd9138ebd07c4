package dev.tidemark.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PackedMapTest {
    @Test
    void behavesAsABoundedHashMapThroughGrowthCompactionAndDraining() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            PackedMap map = new PackedMap(200, 1 << 20);
            Map<String, String> model = new HashMap<>();
            for (int step = 0; step < 5000; step++) {
                String key = "k".repeat(random.nextInt(7)) + random.nextInt(50);
                String old = model.remove(key);
                assertThat(text(map.get(bytes(key)))).as("seed %d", seed).isEqualTo(old);
                assertThat(map.remove(bytes(key))).isEqualTo(old == null ? PackedMap.ABSENT : old.length());
                if (random.nextInt(3) > 0) {
                    String value = String.valueOf(step).repeat(random.nextInt(5));
                    boolean fits = model.size() < 200;
                    assertThat(map.add(bytes(key), bytes(value))).isEqualTo(fits);
                    if (fits) {
                        model.put(key, value);
                    }
                }
            }
            Map<String, String> drained = new HashMap<>();
            map.drainTo((key, value) -> drained.put(text(key), text(value)));
            assertThat(drained).isEqualTo(model);
            model.keySet().forEach(key -> assertThat(map.get(bytes(key))).isNull());
        }
    }

    @Test
    void refusesAnEntryBeyondItsBytes() {
        PackedMap map = new PackedMap(10, 100);
        assertThat(map.add(bytes("a"), new byte[60])).isTrue();
        assertThat(map.add(bytes("b"), new byte[60])).isFalse();
        assertThat(map.get(bytes("b"))).isNull();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static String text(byte[] bytes) {
        return bytes == null ? null : new String(bytes, StandardCharsets.UTF_8);
    }
}
