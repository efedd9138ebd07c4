package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The forms of the JDK's value types. */
final class ScalarForm<T> extends Form {
    private static final Map<Class<?>, Form> FORMS = new HashMap<>();

    static {
        // These two are the bulk of most records, so they skip the indirection through functions.
        FORMS.put(String.class, new StringForm());
        FORMS.put(Long.class, new LongForm());
        addNumbers();
        addTimes();
        add(Boolean.class, Wire.BOOLEAN, (v, out) -> out.writeBoolean(v), ByteReader::readBoolean);
        add(Character.class, Wire.CHAR, (v, out) -> out.writeVarInt(v), in -> (char) in.readVarInt());
        add(byte[].class, Wire.BYTES, (v, out) -> out.writeBytes(v), ByteReader::readBytes);
        add(UUID.class, Wire.UUID, ScalarForm::writeUuid, in -> new UUID(in.readLong(), in.readLong()));
    }

    private final Class<T> type;
    private final BiConsumer<T, ByteWriter> writer;
    private final Function<ByteReader, T> reader;

    private ScalarForm(Class<T> type, Wire wire, BiConsumer<T, ByteWriter> writer, Function<ByteReader, T> reader) {
        super(wire);
        this.type = type;
        this.writer = writer;
        this.reader = reader;
    }

    static @Nullable Form find(Class<?> type) {
        return FORMS.get(Reflection.boxed(type));
    }

    @Override
    void write(Object value, ByteWriter out, int depth) {
        writer.accept(type.cast(value), out);
    }

    @Override
    Object read(ByteReader in, int depth) {
        try {
            return reader.apply(in);
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            throw new CorruptDataException("a value is no valid " + type.getSimpleName());
        }
    }

    private static <T> void add(
            Class<T> type, Wire wire, BiConsumer<T, ByteWriter> writer, Function<ByteReader, T> reader) {
        FORMS.put(type, new ScalarForm<>(type, wire, writer, reader));
    }

    private static void addNumbers() {
        add(Integer.class, Wire.INTEGER, ScalarForm::writeInteger, in -> (int) readInteger(in, Integer.SIZE));
        add(Short.class, Wire.INTEGER, ScalarForm::writeInteger, in -> (short) readInteger(in, Short.SIZE));
        add(Byte.class, Wire.INTEGER, ScalarForm::writeInteger, in -> (byte) readInteger(in, Byte.SIZE));
        add(Double.class, Wire.FLOATING_POINT, (v, out) -> out.writeDouble(v), ByteReader::readDouble);
        add(Float.class, Wire.FLOATING_POINT, (v, out) -> out.writeDouble(v), ScalarForm::readFloat);
        add(
                BigInteger.class,
                Wire.BIG_INTEGER,
                (v, out) -> out.writeBytes(v.toByteArray()),
                in -> new BigInteger(in.readBytes()));
        add(BigDecimal.class, Wire.BIG_DECIMAL, ScalarForm::writeDecimal, ScalarForm::readDecimal);
    }

    private static void addTimes() {
        add(Instant.class, Wire.INSTANT, ScalarForm::writeInstant, ScalarForm::readInstant);
        add(
                Duration.class,
                Wire.DURATION,
                (v, out) -> writePair(v.toSeconds(), v.toNanosPart(), out),
                in -> Duration.ofSeconds(in.readSignedVarLong(), in.readVarLong()));
        add(
                LocalDate.class,
                Wire.LOCAL_DATE,
                (v, out) -> out.writeSignedVarLong(v.toEpochDay()),
                in -> LocalDate.ofEpochDay(in.readSignedVarLong()));
        add(
                LocalTime.class,
                Wire.LOCAL_TIME,
                (v, out) -> out.writeVarLong(v.toNanoOfDay()),
                in -> LocalTime.ofNanoOfDay(in.readVarLong()));
        add(
                LocalDateTime.class,
                Wire.LOCAL_DATE_TIME,
                (v, out) ->
                        writePair(v.toLocalDate().toEpochDay(), v.toLocalTime().toNanoOfDay(), out),
                in -> LocalDate.ofEpochDay(in.readSignedVarLong()).atTime(LocalTime.ofNanoOfDay(in.readVarLong())));
        add(
                OffsetDateTime.class,
                Wire.OFFSET_DATE_TIME,
                (v, out) -> out.writeString(v.toString()),
                in -> OffsetDateTime.parse(in.readString()));
        add(ZonedDateTime.class, Wire.ZONED_DATE_TIME, ScalarForm::writeZoned, in -> readInstant(in)
                .atZone(ZoneId.of(in.readString())));
        add(ZoneId.class, Wire.ZONE, (v, out) -> out.writeString(v.getId()), in -> ZoneId.of(in.readString()));
    }

    private static void writeInteger(Number value, ByteWriter out) {
        out.writeSignedVarLong(value.longValue());
    }

    private static long readInteger(ByteReader in, int bits) {
        long value = in.readSignedVarLong();
        int unused = Long.SIZE - bits;
        if ((value << unused) >> unused != value) {
            throw narrowed(value, bits);
        }
        return value;
    }

    private static float readFloat(ByteReader in) {
        double value = in.readDouble();
        if (Double.compare((float) value, value) != 0) {
            throw narrowed(value, Float.SIZE);
        }
        return (float) value;
    }

    private static TidemarkException narrowed(Number value, int bits) {
        return new TidemarkException(
                "The stored number " + value + " does not fit the " + bits + " bits that its type now has.",
                RESTORE_TYPE);
    }

    private static void writeDecimal(BigDecimal value, ByteWriter out) {
        out.writeVarInt(value.scale());
        out.writeBytes(value.unscaledValue().toByteArray());
    }

    private static BigDecimal readDecimal(ByteReader in) {
        int scale = in.readVarInt();
        return new BigDecimal(new BigInteger(in.readBytes()), scale);
    }

    private static void writeUuid(UUID value, ByteWriter out) {
        out.writeLong(value.getMostSignificantBits());
        out.writeLong(value.getLeastSignificantBits());
    }

    private static void writeInstant(Instant value, ByteWriter out) {
        writePair(value.getEpochSecond(), value.getNano(), out);
    }

    private static Instant readInstant(ByteReader in) {
        return Instant.ofEpochSecond(in.readSignedVarLong(), in.readVarLong());
    }

    private static void writeZoned(ZonedDateTime value, ByteWriter out) {
        writeInstant(value.toInstant(), out);
        out.writeString(value.getZone().getId());
    }

    private static void writePair(long whole, long nanos, ByteWriter out) {
        out.writeSignedVarLong(whole);
        out.writeVarLong(nanos);
    }

    private static final class StringForm extends Form {
        StringForm() {
            super(Wire.STRING);
        }

        @Override
        void write(Object value, ByteWriter out, int depth) {
            out.writeString((String) value);
        }

        @Override
        Object read(ByteReader in, int depth) {
            return in.readString();
        }
    }

    private static final class LongForm extends Form {
        LongForm() {
            super(Wire.INTEGER);
        }

        @Override
        void write(Object value, ByteWriter out, int depth) {
            out.writeSignedVarLong((Long) value);
        }

        @Override
        Object read(ByteReader in, int depth) {
            return in.readSignedVarLong();
        }
    }
}
