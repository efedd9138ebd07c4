package dev.tidemark.internal.codec;

import static dev.tidemark.internal.codec.Bytes.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TypesTest {
    interface Mapper<T, R> extends Serializable {
        R apply(T value);
    }

    interface Operator<V> extends Mapper<V, V> {}

    interface Flattener<T, R> extends Serializable {
        void apply(T value, Consumer<R> out);
    }

    interface Aggregator<T, A> {
        A create();

        A add(A accumulator, T value);
    }

    abstract static class Handler<K, O> {
        abstract void handle(K key, Consumer<O> out);
    }

    abstract static class ListHandler<E> extends Handler<String, List<E>> {}

    record Order(String user, long cents, List<String> items) {
        void emit(Consumer<? super Instant> out) {
            out.accept(Instant.ofEpochMilli(cents));
        }
    }

    /** The shape of the classes that Kotlin makes for lambdas: a raw interface and a typed method. */
    @SuppressWarnings({"rawtypes", "serial"})
    static final class Raw implements RawMapper {
        @Override
        public List<Long> apply(Object value) {
            return List.of();
        }
    }

    @SuppressWarnings("rawtypes")
    interface RawMapper extends Mapper {}

    private static <R> TypeInfo<R> result(Mapper<? super Order, ? extends R> function) {
        return Types.argument(function, Mapper.class, 1);
    }

    private static <R> TypeInfo<R> emitted(Flattener<Order, R> function) {
        return Types.argument(function, Flattener.class, 1);
    }

    @Test
    void lambdasRevealTheirClasses() {
        long captured = System.identityHashCode(this);
        assertThat(result(order -> order.user() + captured)).hasToString("String");
        assertThat(result(Order::cents)).hasToString("Long");
        assertThat(Types.argument((Mapper<Order, String>) Order::user, Mapper.class, 0))
                .hasToString(TypeInfo.of(Order.class).describe());
        assertThat(Types.argument((Operator<String>) String::trim, Operator.class, 0))
                .hasToString("String");
    }

    @Test
    void methodReferencesRevealTypeArguments() {
        assertThat(result(Order::items)).hasToString("List<String>");
        assertThat(result(this::totals)).hasToString("Map<String, Long>");
        assertThat(TypesTest.<Instant>emitted(Order::emit)).hasToString("Instant");
    }

    private Map<String, Long> totals(Order order) {
        return Map.of(order.user(), order.cents());
    }

    @Test
    void classesRevealTheirSupertypes() {
        Aggregator<String, long[]> count = new Aggregator<>() {
            @Override
            public long[] create() {
                return new long[1];
            }

            @Override
            public long[] add(long[] accumulator, String value) {
                return accumulator;
            }
        };
        ListHandler<UUID> handler = new ListHandler<>() {
            @Override
            void handle(String key, Consumer<List<UUID>> out) {}
        };
        assertThat(Types.argument(count, Aggregator.class, 1)).hasToString("Long[]");
        assertThat(Types.argument(handler, Handler.class, 1)).hasToString("List<UUID>");
        assertThat(Types.argument(new Raw(), Mapper.class, 1)).hasToString("List<Long>");
    }

    @Test
    void theRestIsUnknown() {
        Function<String, String> notSerializable = String::trim;
        assertThat(List.of(
                        result(order -> List.of(order.user())),
                        result(Collections::singletonList),
                        result(identity()),
                        TypesTest.<String>emitted((order, out) -> out.accept("x")),
                        Types.argument(notSerializable, Function.class, 1),
                        Types.argument("no function", Mapper.class, 7)))
                .noneMatch(TypeInfo::isKnown);
    }

    private static <T> Mapper<T, T> identity() {
        return value -> value;
    }

    @Test
    void anUnknownTypeGivesWayButKeepsItsName() {
        TypeInfo<List<String>> erased = result(order -> List.of(order.user()));
        assertThat(erased.orElse(TypeInfo.listOf(TypeInfo.of(String.class)))).hasToString("List<String>");
        assertThatThrownBy(() -> values(erased.orElse(TypeInfo.unknown()))).hasMessageContaining("(java.util.List)");
    }
}
