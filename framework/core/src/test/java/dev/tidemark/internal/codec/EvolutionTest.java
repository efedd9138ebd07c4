package dev.tidemark.internal.codec;

import static dev.tidemark.internal.codec.Bytes.encode;
import static dev.tidemark.internal.codec.Bytes.reread;
import static dev.tidemark.internal.codec.Bytes.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tidemark.codecs.Codecs;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EvolutionTest {
    record Before(String user, int count, List<String> dropped) {}

    record After(long added, long count, List<String> tags, Map<String, Long> totals, String note, String user) {}

    record Retyped(String count) {}

    record Wide(long count) {}

    static class Mutable {
        long count;
        long least = Long.MAX_VALUE;
        Set<String> seen;
    }

    static final class Built {
        private final long count;
        private final List<String> tags;

        @JsonCreator
        Built(@JsonProperty("count") long n, @JsonProperty("tags") List<String> t) {
            count = n;
            tags = t;
        }
    }

    enum Old {
        A,
        B
    }

    enum New {
        B,
        C
    }

    private static final Before BEFORE = new Before("ann", 3, List.of("x"));
    private static final After AFTER = new After(0, 3, List.of(), Map.of(), null, "ann");

    @Test
    void fieldsMayBeAddedRemovedReorderedAndWidened() {
        assertThat(reread(Before.class, BEFORE, After.class)).isEqualTo(AFTER);
        assertThat(reread(After.class, AFTER, Before.class)).isEqualTo(new Before("ann", 3, List.of()));
        assertThat(reread(Integer.class, 3, Long.class)).isEqualTo(3L);
    }

    @Test
    void jsonSurvivesTheSameChanges() {
        byte[] stored = Codecs.json(Before.class).encode(BEFORE);
        assertThat(Codecs.json(After.class).decode(stored)).isEqualTo(AFTER);
        Built built = Codecs.json(Built.class).decode(stored);
        assertThat(built.count).isEqualTo(3);
        assertThat(built.tags).isEmpty();
    }

    @Test
    void aNewFieldOfAPlainClassKeepsItsInitialValue() {
        Mutable read = reread(Before.class, BEFORE, Mutable.class);
        assertThat(read.count).isEqualTo(3);
        assertThat(read.least).isEqualTo(Long.MAX_VALUE);
        assertThat(read.seen).isEmpty();
    }

    @Test
    void aChangedTypeIsNamed() {
        assertThatThrownBy(() -> reread(Before.class, BEFORE, Retyped.class))
                .hasMessageContainingAll("Field 'count'", "stored as integer", "declared as string", "Restore");
        assertThatThrownBy(() -> reread(Long.class, 1L, Wide.class))
                .hasMessageContaining("In step 'sum', its accumulator was stored as integer");
        assertThatThrownBy(() -> reread(Wide.class, new Wide(1L << 31), Before.class))
                .hasMessageContaining("does not fit the 32 bits");
    }

    @Test
    void enumsGoByName() {
        assertThat(reread(Old.class, Old.B, New.class)).isEqualTo(New.B);
        assertThatThrownBy(() -> reread(Old.class, Old.A, New.class)).hasMessageContaining("constant 'A'");
    }

    @Test
    void theStoredBytesStayAsTheyAre() {
        assertThat(HexFormat.of().formatHex(encode(values(Before.class), BEFORE)))
                .isEqualTo("0703a4d9b8a20604c10148010401784ba297c403616e6e");
    }
}
