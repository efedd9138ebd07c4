package dev.tidemark.internal.codec;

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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;

/** A record with a field of every stored kind. */
record Everything(
        boolean flag,
        byte tiny,
        short small,
        char letter,
        int medium,
        long large,
        float rough,
        double precise,
        Long boxed,
        String text,
        Colour colour,
        BigInteger huge,
        BigDecimal money,
        UUID id,
        Instant instant,
        Duration duration,
        LocalDate date,
        LocalTime time,
        LocalDateTime local,
        OffsetDateTime offset,
        ZonedDateTime zoned,
        ZoneId zone,
        YearMonth month,
        Optional<String> note,
        List<Shape> shapes,
        Set<Integer> numbers,
        Map<Circle, List<String>> labels,
        Everything next) {

    enum Colour implements Shape {
        RED,
        GREEN {}
    }

    sealed interface Shape permits Circle, Group, Colour {}

    record Circle(double radius) implements Shape {}

    record Group(List<Shape> members) implements Shape {}

    static Everything random(Random random) {
        ZonedDateTime at = Instant.ofEpochSecond(random.nextInt(), random.nextInt(1_000_000_000))
                .atZone(ZoneId.of("Europe/Paris"));
        Circle circle = new Circle(random.nextGaussian());
        return new Everything(
                random.nextBoolean(),
                (byte) random.nextInt(),
                (short) random.nextInt(),
                (char) random.nextInt(),
                random.nextInt(),
                random.nextLong(),
                random.nextFloat(),
                Double.longBitsToDouble(random.nextLong()),
                random.nextBoolean() ? null : random.nextLong(),
                random.nextBoolean() ? null : "t" + (char) random.nextInt(),
                Colour.values()[random.nextInt(2)],
                new BigInteger(90, random).negate(),
                BigDecimal.valueOf(random.nextLong(), random.nextInt(9) - 4),
                new UUID(random.nextLong(), random.nextLong()),
                at.toInstant(),
                Duration.ofNanos(random.nextLong()),
                at.toLocalDate(),
                at.toLocalTime(),
                at.toLocalDateTime(),
                at.toOffsetDateTime(),
                at,
                random.nextBoolean() ? at.getZone() : at.getOffset(),
                YearMonth.from(at),
                random.nextBoolean() ? Optional.empty() : Optional.of("n"),
                random.nextBoolean() ? null : Arrays.asList(circle, null, new Group(List.of(Colour.GREEN))),
                new LinkedHashSet<>(random.ints(random.nextInt(4)).boxed().toList()),
                Map.of(circle, List.of("a", "b")),
                random.nextInt(3) == 0 ? random(random) : null);
    }
}
