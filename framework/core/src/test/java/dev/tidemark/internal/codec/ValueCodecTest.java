package dev.tidemark.internal.codec;

import static dev.tidemark.internal.codec.Bytes.copy;
import static dev.tidemark.internal.codec.Bytes.encode;
import static dev.tidemark.internal.codec.Bytes.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.tidemark.TidemarkException;
import dev.tidemark.codecs.Codecs;
import dev.tidemark.codecs.TypeRef;
import java.lang.reflect.Type;
import java.net.URI;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class ValueCodecTest {
    record Pair<A, B>(A left, B right) {}

    record Loose(Object anything) {}

    record Task(List<Runnable> actions) {}

    record Names(Class<String> type) {}

    record Ranked(SortedSet<String> names) {}

    record Expanding<T>(Expanding<List<T>> next) {}

    sealed interface Outcome<T> {}

    record Done<T>(T value) implements Outcome<T> {}

    static class Base<T> {
        T inherited;
    }

    static class Tally extends Base<String> {
        private final Queue<Long> largestFirst = new PriorityQueue<>(Comparator.reverseOrder());
        private final EnumMap<Everything.Colour, Integer> colours = new EnumMap<>(Everything.Colour.class);
        transient Object scratch;
        long[] buckets;
        byte[] raw;
        Tally next;
    }

    static final class SpecialTally extends Tally {}

    static final class NoWayBack {
        final long doubled;

        NoWayBack(int half) {
            doubled = 2L * half;
        }
    }

    static final class Price {
        private final long cents;

        private Price(Number amount) {
            cents = amount.longValue();
        }

        @JsonCreator
        static Price of(@JsonProperty("cents") long cents) {
            return new Price(cents);
        }
    }

    static final class Immutable {
        final String from;
        final String to;

        Immutable(String to, String from) {
            this.from = from;
            this.to = to;
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    @JsonSubTypes(@JsonSubTypes.Type(Dog.class))
    interface Pet {}

    record Dog(String name, URI page) implements Pet {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
    interface ByClassName {}

    static class Animal {
        int legs;
    }

    static final class Bird extends Animal {}

    record Zoo(List<Animal> animals) {}

    @Test
    void aPlainClassComesBackWithItsOrderAndWithoutTransientFields() {
        Tally tally = new Tally();
        tally.inherited = "up";
        tally.largestFirst.addAll(List.of(1L, 3L, 2L));
        tally.colours.put(Everything.Colour.RED, 1);
        tally.buckets = new long[] {1, -2};
        tally.raw = new byte[] {9};
        tally.scratch = this;

        Tally read = copy(values(Tally.class), tally);

        assertThat(read).usingRecursiveComparison().ignoringFields("scratch").isEqualTo(tally);
        assertThat(read.scratch).isNull();
        read.largestFirst.add(7L);
        assertThat(read.largestFirst.peek()).isEqualTo(7L);
    }

    @Test
    void anImmutableClassIsBuiltByParameterName() {
        Immutable read = copy(values(Immutable.class), new Immutable("b", "a"));
        assertThat(read.from + read.to).isEqualTo("ab");
    }

    @Test
    void aClassThatOnlyJacksonCanBuildFallsBackToJson() {
        assertThat(copy(values(Price.class), Price.of(5)).cents).isEqualTo(5);
    }

    @Test
    void typeArgumentsReachFieldsAndVariants() {
        TypeInfo<Pair<Outcome<Long>, List<Integer>>> type = TypeInfo.of(new TypeRef<>() {});
        Pair<Outcome<Long>, List<Integer>> value = new Pair<>(new Done<>(1L), List.of(2));
        assertThat(copy(values(type), value)).isEqualTo(value);
    }

    @Test
    void jacksonTypeInfoIsHonoured() {
        List<Pet> pets = List.of(new Dog("rex", URI.create("urn:rex")));
        assertThat(copy(values(TypeInfo.listOf(TypeInfo.of(Pet.class))), pets)).isEqualTo(pets);
        assertThat(copy(values(TypeInfo.of(Codecs.json(new TypeRef<List<Pet>>() {}))), pets))
                .isEqualTo(pets);
    }

    @Test
    void aSubclassIsRefusedAndNotTruncated() {
        List<Runnable> writes = List.of(
                () -> encode(values(Tally.class), new SpecialTally()),
                () -> encode(values(Zoo.class), new Zoo(List.of(new Bird()))),
                () -> Codecs.json(Animal.class).encode(new Bird()),
                () -> Codecs.json(Zoo.class).encode(new Zoo(List.of(new Bird()))));
        writes.forEach(write -> assertThatThrownBy(write::run).hasMessageContaining("would not come back whole"));
    }

    @Test
    void whatCouldNotBeReadBackIsRefusedWhenWritten() {
        Tally cycle = new Tally();
        cycle.next = cycle;
        assertThatThrownBy(() -> encode(values(Tally.class), cycle)).hasMessageContaining("refers to itself");
        assertThatThrownBy(() -> encode(values(Ranked.class), new Ranked(new TreeSet<>(Comparator.reverseOrder()))))
                .hasMessageContaining("order of a java.util.TreeSet");
    }

    @Test
    void anUnknownTypeNamesTheStepAndTheFix() {
        assertThatThrownBy(() -> values(List.class))
                .isInstanceOf(TidemarkException.class)
                .hasMessage("Step 'sum' needs a codec for its accumulator, but its type (java.util.List) is generic"
                        + " or an interface. Name a codec.");
        assertThatThrownBy(() -> values(TypeInfo.unknown())).hasMessageContaining("could not be inferred");
    }

    @Test
    void unreadableClassesFailBeforeTheFirstRecord() {
        Map<Type, String> reasons = Map.of(
                Loose.class,
                "field 'anything'",
                Task.class,
                "java.util.List<java.lang.Runnable>",
                NoWayBack.class,
                "no usable constructor",
                LongSummaryStatistics.class,
                "JDK hides",
                Names.class,
                "would load",
                ByClassName.class,
                "would load",
                new TypeRef<Expanding<String>>() {}.type(),
                "levels deep");
        reasons.forEach((type, reason) -> assertThatThrownBy(() -> values(TypeInfo.ofType(type)), type.getTypeName())
                .isInstanceOf(TidemarkException.class)
                .hasMessageContainingAll("Step 'sum'", reason, "Name a codec."));
    }

    @Test
    void onlyTypesThatSayTheirClassesAreKnown() {
        assertThat(List.<Type>of(Object.class, Number.class, Runnable.class, List.class, Pair.class, Object[].class))
                .noneMatch(type -> TypeInfo.ofType(type).isKnown());
        assertThat(List.<Type>of(long.class, byte[].class, Pet.class, Everything.Shape.class, Tally.class))
                .allMatch(type -> TypeInfo.ofType(type).isKnown());
        assertThat(TypeInfo.listOf(TypeInfo.unknown()).isKnown()).isFalse();
    }
}
