package dev.tidemark.internal.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.operator.Combining;
import dev.tidemark.internal.store.Clashing;
import org.junit.jupiter.api.Test;

class PartialsTest {
    private static final Combining<String> JOINING = new Combining<>() {
        @Override
        public long paneLast(long timestamp) {
            return timestamp;
        }

        @Override
        public String first(Object value) {
            return value.toString();
        }

        @Override
        public String add(String partial, Object value) {
            return partial + value;
        }

        @Override
        public BinaryCodec<String> codec() {
            return BinaryCodecs.STRING;
        }
    };

    @Test
    void keysKeepTheirEntriesThroughGrowthAndCollisions() {
        Partials<String> partials = new Partials<>(0);
        for (int round = 1; round <= 3; round++) {
            for (int id = 0; id < 300; id++) {
                Clashing key = new Clashing(id);
                int entry = partials.count(key, round == 2 ? Partials.ABSENT : partials.guess(key.hashCode()));
                assertThat(entry).isEqualTo(id);
                assertThat(partials.records(entry)).isEqualTo(round);
                assertThat(partials.fold(entry, id + ";", JOINING)).isEqualTo(round == 1);
                assertThat(partials.accumulator(entry)).isEqualTo((id + ";").repeat(round));
            }
        }
        assertThat(partials.size()).isEqualTo(300);
    }
}
