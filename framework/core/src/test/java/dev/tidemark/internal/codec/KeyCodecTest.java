package dev.tidemark.internal.codec;

import static dev.tidemark.internal.codec.Bytes.encode;
import static dev.tidemark.internal.codec.Bytes.keys;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.tidemark.codecs.Codecs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class KeyCodecTest {
    record Route(String from, long stops) {}

    record Renamed(Long stops, String from) {}

    record Changed(String to, long stops) {}

    record Tags(Set<String> tags, Map<String, Double> weights) {}

    @SuppressWarnings("ArrayRecordComponent")
    record WithArray(int[] parts) {}

    static final class ByIdentity {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    @JsonSubTypes(@JsonSubTypes.Type(Labelled.class))
    interface Open {}

    record Labelled(Set<String> labels) implements Open {}

    @Test
    void equalKeysGiveEqualBytes() {
        Map<String, Double> one = new LinkedHashMap<>();
        one.put("a", Double.NaN);
        one.put("b", 1.0);
        Map<String, Double> other = new LinkedHashMap<>();
        other.put("b", 1.0);
        other.put("a", Double.longBitsToDouble(0x7FF8000000000001L));

        for (BinaryCodec<Tags> codec : List.of(keys(Tags.class), keys(TypeInfo.of(Codecs.json(Tags.class))))) {
            assertThat(encode(codec, new Tags(one.keySet(), one)))
                    .isEqualTo(encode(codec, new Tags(other.keySet(), other)));
        }
    }

    @Test
    void aRenamedClassWithReorderedFieldsIsTheSameKey() {
        assertThat(TypeInfo.of(Route.class).describe())
                .isEqualTo("{from: String, stops: Long}")
                .isEqualTo(TypeInfo.of(Renamed.class).describe())
                .isNotEqualTo(TypeInfo.of(Changed.class).describe());
        assertThat(encode(keys(Route.class), new Route("a", 2)))
                .isEqualTo(encode(keys(Renamed.class), new Renamed(2L, "a")));
    }

    @Test
    void recursiveTypesHaveADescription() {
        assertThat(TypeInfo.of(Everything.Shape.class).describe())
                .isEqualTo("(Circle {radius: Double} | Colour enum | Group {members: List<^0>})");
    }

    @Test
    void simpleKeysHaveNoOverhead() {
        assertThat(encode(keys(String.class), "a")).containsExactly(1, 'a');
        assertThat(encode(keys(long.class), 1L)).containsExactly(2);
    }

    @Test
    void keysWithoutAnIdentityOfValueAreRefused() {
        assertThatThrownBy(() -> keys(byte[].class)).hasMessageContaining("(byte[]) is an array");
        assertThatThrownBy(() -> keys(WithArray.class)).hasMessageContainingAll("field 'parts'", "is an array");
        assertThatThrownBy(() -> keys(ByIdentity.class)).hasMessageContaining("equals and hashCode");
        assertThatThrownBy(() -> keys(Open.class)).hasMessageContaining("no fixed order");
        assertThatThrownBy(() -> encode(keys(String.class), null)).hasMessageContaining("its key is null");
    }
}
