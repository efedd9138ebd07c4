package dev.tidemark.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TimeOrderTest {

    /** As a session's timer does: it is moved on again and again, behind one that is not yet due. */
    @Test
    void findsTheEarliestAmongTimesThatAreGivenUpAndTakenAgain() {
        Random random = new Random(1);
        TimeOrder<String, Integer> order = new TimeOrder<>();
        TreeMap<Long, TimeCell<String, Integer>> model = new TreeMap<>();
        for (int step = 0; step < 30_000; step++) {
            boolean draining = step / 1_000 % 3 == 2 && !model.isEmpty();
            long time = draining ? model.firstKey() : model.isEmpty() ? -1 : random.nextInt(200);
            TimeCell<String, Integer> cell = model.remove(time);
            assertThat(order.get(time, "key")).isSameAs(cell);
            if (cell == null) {
                TimeSlot<String, Integer> slot = order.slotFor(time);
                model.put(time, new TimeCell<>(slot, "key", step));
                slot.add(model.get(time));
            } else {
                order.remove(cell);
            }
            assertThat(order.first())
                    .isSameAs(model.isEmpty() ? null : model.firstEntry().getValue());
        }
    }
}
