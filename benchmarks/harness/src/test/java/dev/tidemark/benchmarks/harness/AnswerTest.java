package dev.tidemark.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.benchmarks.common.Results.Balance;
import java.util.List;
import org.junit.jupiter.api.Test;

class AnswerTest {
    private static final Balance ANN = new Balance("ann", 1);
    private static final Balance BOB = new Balance("bob", 2);

    private final Answer answer = new Answer(List.of(ANN, BOB)::forEach);

    @Test
    void acceptsAnyOrder() {
        assertThatNoException().isThrownBy(() -> answer.check(List.of(BOB, ANN)::forEach));
    }

    @Test
    void namesWhatIsMissingAndWhatIsRepeated() {
        assertThatThrownBy(() -> answer.check(List.of(ANN, ANN)::forEach))
                .hasMessageContaining("1 missing\n    " + BOB)
                .hasMessageContaining("1 wrong or repeated\n    " + ANN);
    }

    @Test
    void refusesValuesSwappedBetweenRows() {
        assertThatThrownBy(() -> answer.check(List.of(new Balance("ann", 2), new Balance("bob", 1))::forEach))
                .hasMessageContaining("2 missing");
    }
}
