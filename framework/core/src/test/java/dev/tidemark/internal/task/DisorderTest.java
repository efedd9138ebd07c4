package dev.tidemark.internal.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DisorderTest {
    @Test
    void suggestsNothingBeforeTheFirstRecord() {
        assertThat(new Disorder().suggestedBound()).isEqualTo(-1);
    }

    @Test
    void theSuggestionKeepsAllButOneInAThousandAndIsAtMostAQuarterTooHigh() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            long[] lags = random.longs(1 + random.nextInt(5000), 0, 1L << random.nextInt(32))
                    .sorted()
                    .toArray();
            Disorder disorder = new Disorder();
            Arrays.stream(lags).forEach(disorder::record);
            long exact = lags[lags.length - lags.length / 1000 - 1];
            assertThat(disorder.suggestedBound()).isBetween(exact, exact + exact / 4);
            assertThat(disorder.countUpTo(1023))
                    .isEqualTo(Arrays.stream(lags).filter(lag -> lag <= 1023).count());
        }
    }

    @Test
    void oneStragglerOnlyCountsAmongFewRecords() {
        Disorder disorder = new Disorder();
        disorder.record(Long.MAX_VALUE);
        assertThat(disorder.suggestedBound()).isEqualTo(Long.MAX_VALUE);
        IntStream.range(0, 999).forEach(i -> disorder.record(0));
        assertThat(disorder.suggestedBound()).isZero();
    }
}
