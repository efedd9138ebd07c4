package dev.tidemark.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
    record Purchase(String user, long cents, Instant at, Map<String, Integer> counts) {}

    public static class Bean {
        public String user;
        public Bean inner;

        @JsonAlias("amount")
        public long cents;
    }

    record Named(Class<?> type, Map<Class<?>, String> byType, ByClassName value) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
    interface ByClassName {}

    record Target() implements ByClassName {}

    private static <T> T read(Class<T> type, String json) {
        return Json.<T>deserializer(type)
                .deserialize("t", json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void readsWhatItKnowsAndIgnoresTheRest() {
        assertThat(read(Purchase.class, "{'x':[{}],'cents':5,'at':1500,'user':'ann'}\n"))
                .isEqualTo(new Purchase("ann", 5, Instant.ofEpochMilli(1500), null));
        assertThat(read(Purchase.class, "{'cents':5,'at':'1970-01-01T01:00:01.5+01:00'}")
                        .at())
                .isEqualTo(Instant.ofEpochMilli(1500));
        assertThat(read(Bean.class, "{'inner':{'cents':1},'amount':2}").cents).isEqualTo(2);
        assertThat(read(Purchase.class, "null")).isNull();
        assertThat(Json.deserializer(Purchase.class).deserialize("t", null)).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'cents':1.5}                       | field 'cents' is not an integer
            {'cents':'12'}                      | field 'cents' is not an integer
            {'cents':''}                        | field 'cents' is not an integer
            {'cents':'secret'}                  | field 'cents' is not an integer
            {'cents':true}                      | field 'cents' is not an integer
            {'cents':99999999999999999999}      | field 'cents' is out of range
            {'cents':null}                      | field 'cents' is null
            {'user':'secret'}                   | field 'cents' is missing
            {}                                  | field 'cents' is missing
            {'cents':1,'user':7}                | field 'user' is not text
            {'cents':1} {'secret':1}            | more follows
            {'cents':1} secret                  | not valid JSON
            {'cents':1,'user':'secret           | not valid JSON
            ['secret']                          | the value is not a valid
            'secret'                            | the value is not a valid
            ``                                  | it is empty
            """)
    void refusesInOneLineWithoutQuotingTheRecord(String json, String reason) {
        for (Class<?> type : List.of(Purchase.class, Bean.class)) {
            assertThatThrownBy(() -> read(type, json))
                    .isInstanceOf(SerializationException.class)
                    .hasMessageContaining(reason)
                    .hasMessageNotContainingAny("secret", "\n")
                    .hasNoCause();
        }
    }

    @Test
    void nestedFaultsAreLocatedWithoutMapKeys() {
        assertThatThrownBy(() -> read(Purchase.class, "{'cents':1,'counts':{'secret':'1'}}"))
                .hasMessageContaining("field 'counts.*' is not an integer");
        assertThatThrownBy(() -> read(Bean.class, "{'cents':1,'inner':{}}"))
                .hasMessageContaining("field 'inner.cents' is missing");
        assertThatThrownBy(() -> read(Bean.class, "{'inner':{'cents':1}}"))
                .hasMessageContaining("field 'cents' is missing");
    }

    @ParameterizedTest
    @CsvSource({"1.5", "\"1.5\"", "\"yesterday\"", "true"})
    void anInstantIsIsoTextOrWholeMilliseconds(String at) {
        assertThatThrownBy(() -> read(Purchase.class, "{'cents':1,'at':" + at + "}"))
                .hasMessageContaining("field 'at' is not an ISO-8601 instant or epoch milliseconds");
    }

    @Test
    void nestingIsLimitedEvenInIgnoredFields() {
        assertThat(read(Purchase.class, nested(Json.MAX_DEPTH)).cents()).isEqualTo(1);
        assertThatThrownBy(() -> read(Purchase.class, nested(Json.MAX_DEPTH + 1)))
                .hasMessageContaining("more than 200 levels");
    }

    private static String nested(int depth) {
        return "{'cents':1,'x':" + "[".repeat(depth - 1) + "]".repeat(depth - 1) + "}";
    }

    @ParameterizedTest
    @CsvSource({"{\"type\":\"%s\"}", "{\"byType\":{\"%s\":\"\"}}", "{\"value\":{\"@class\":\"%s\"}}"})
    void aRecordCannotNameAClass(String json) {
        assertThat(read(Named.class, "{}")).isEqualTo(new Named(null, null, null));
        assertThatThrownBy(() -> read(Named.class, json.formatted(Target.class.getName())))
                .isInstanceOf(SerializationException.class);
    }

    @Test
    void textAndBytesPassRawExceptThroughBytes() {
        assertThat(read(String.class, "{é")).isEqualTo("{é");
        assertThat(read(byte[].class, "a")).containsExactly('a');
        assertThat(Json.serializer().serialize("t", "a")).containsExactly('a');
        assertThat(Json.serializer().serialize("t", new byte[] {1})).containsExactly(1);
        assertThat(Json.bytes("a")).containsExactly('"', 'a', '"');
    }

    @Test
    void sinksKeepTheDeclaredOrderOfFields() {
        assertThat(Json.serializer().serialize("t", new Purchase("ann", 5, Instant.EPOCH, Map.of())))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("{\"user\":\"ann\",\"cents\":5,\"at\":\"1970-01-01T00:00:00Z\",\"counts\":{}}");
    }
}
