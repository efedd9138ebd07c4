package dev.tidemark.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmallMapTest {

    @ParameterizedTest(name = "{0} keys")
    @ValueSource(ints = {1, 5, 22, 60})
    void behavesAsAHashMapBelowAndAboveTheLengthOfAChain(int keys) {
        Random random = new Random(keys);
        Map<Clashing, Integer> map = new SmallMap<>();
        Map<Clashing, Integer> model = new HashMap<>();
        for (int step = 0; step < 5_000; step++) {
            Clashing key = new Clashing(random.nextInt(keys));
            assertThat(map.get(key)).isEqualTo(model.get(key));
            assertThat(map.containsKey(key)).isEqualTo(model.containsKey(key));
            if (random.nextInt(200) == 0) {
                map.clear();
                model.clear();
            } else if (random.nextInt(3) == 0) {
                assertThat(map.remove(key)).isEqualTo(model.remove(key));
            } else {
                assertThat(map.put(key, step)).isEqualTo(model.put(key, step));
            }
            assertThat(map.isEmpty()).isEqualTo(model.isEmpty());
            assertThat(Map.copyOf(map)).isEqualTo(model);
        }
    }
}
