package dev.tidemark.internal.operator.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.windows.MergingAggregateFunction;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaneQueueTest {
    /** Counts its merges. */
    private static final class CountingSum implements MergingAggregateFunction<Long, Long, Long> {
        int merges;

        @Override
        public Long createAccumulator() {
            return 0L;
        }

        @Override
        public Long add(Long value, Long sum) {
            return sum + value;
        }

        @Override
        public Long merge(Long into, Long other) {
            merges++;
            return into + other;
        }

        @Override
        public Long getResult(Long sum) {
            return sum;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 100, 1000})
    void mergesPerWindowDoNotGrowWithItsPanes(int panesPerWindow) {
        int windows = 5000;
        CountingSum sum = new CountingSum();
        Fold<Long> fold = Fold.of(sum, BinaryCodecs.LONG, "summed");
        NavigableMap<Long, Long> panes = new TreeMap<>();
        LongStream.range(0, windows).forEach(pane -> panes.put(pane, pane));
        PaneQueue<Long> queue = new PaneQueue<>();

        for (long last = 0; last < windows; last++) {
            long start = Math.max(0, last - panesPerWindow + 1);
            assertThat(queue.slideTo(start, last, panes, fold)).isEqualTo((start + last) * (last - start + 1) / 2);
        }

        assertThat(sum.merges).isLessThanOrEqualTo(5 * windows);
    }
}
