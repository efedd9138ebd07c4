package dev.tidemark.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tidemark.functions.Collector;
import dev.tidemark.internal.testing.Story.Event;
import dev.tidemark.state.KeyedProcessFunction;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.TimeDomain;
import dev.tidemark.state.ValueState;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** A value with a field of each kind that a derived codec stores. */
record EveryKind(
        String absent,
        boolean flag,
        int whole,
        double fraction,
        char letter,
        String text,
        TimeDomain constant,
        List<Shape> sealed,
        Map<String, Long> map,
        Optional<String> optional,
        BigInteger huge,
        BigDecimal money,
        UUID id,
        Duration duration,
        Instant instant,
        LocalDate date,
        LocalTime time,
        LocalDateTime local,
        OffsetDateTime offset,
        ZonedDateTime zoned,
        ZoneId zone,
        YearMonth json) {
    private static final ZonedDateTime AT = ZonedDateTime.parse("2021-03-04T05:06:07.000000008+01:00[Europe/Paris]");
    private static final EveryKind VALUE = new EveryKind(
            null,
            true,
            -300,
            0.1,
            'é',
            "\uD83C\uDF0A tide",
            TimeDomain.EVENT_TIME,
            List.of(new Circle(2)),
            Map.of("k", 7L),
            Optional.of("here"),
            BigInteger.TEN.pow(30),
            new BigDecimal("-12.50"),
            new UUID(1, -2),
            Duration.ofSeconds(3, 4),
            AT.toInstant(),
            AT.toLocalDate(),
            AT.toLocalTime(),
            AT.toLocalDateTime(),
            AT.toOffsetDateTime(),
            AT,
            AT.getZone(),
            YearMonth.from(AT));

    sealed interface Shape {}

    record Circle(long radius) implements Shape {}

    /** Keys have an encoding of their own, which also decides their partition. */
    record Key(String name, int number, long large, boolean flag, TimeDomain constant, UUID id, LocalDate date) {
        static Key of(Event event) {
            return new Key(event.key(), -1, 1L << 40, true, TimeDomain.EVENT_TIME, VALUE.id, VALUE.date);
        }
    }

    /** Stores the value at a key's first event, and checks it at the last, which a later release processes. */
    static final class Keeper implements KeyedProcessFunction<Key, Event, String> {
        private static final StateDescriptor<ValueState<EveryKind>> KEPT =
                StateDescriptor.value("kept", EveryKind.class);
        private static final StateDescriptor<ValueState<byte[]>> BYTES = StateDescriptor.value("bytes", byte[].class);

        @Override
        public void processElement(Event event, ProcessContext<Key> context, Collector<String> out) {
            byte[] name = event.key().getBytes(UTF_8);
            if (event.amount() <= 2) {
                context.state(KEPT).update(VALUE);
                context.state(BYTES).update(name);
            } else if (event.amount() >= 32) {
                EveryKind kept = context.state(KEPT).value();
                boolean intact = VALUE.equals(kept)
                        && Arrays.equals(name, context.state(BYTES).value())
                        && context.getCurrentKey().equals(Key.of(event));
                out.collect(event.key() + " " + (intact ? "intact" : kept));
            }
        }
    }
}
