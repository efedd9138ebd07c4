package dev.tidemark.internal.codec;

import java.util.Locale;

/**
 * The kinds of stored value. The kind alone says how to skip a value, which is what lets a class lose a field.
 * The ids are part of the stored format, and fit {@link #BITS} bits.
 */
enum Wire {
    NULL(0),
    BOOLEAN(1),
    INTEGER(2),
    FLOATING_POINT(3),
    STRING(4),
    BYTES(5),
    ENUM(6),
    /** A count, then for each field a four-byte tag and its value. */
    OBJECT(7),
    /** A count, then for each element its kind and value. */
    COLLECTION(8),
    /** A count, then for each entry the kinds and values of both sides. */
    MAP(9),
    /** The simple name of a permitted subclass, then a kind and a value. */
    SEALED(10),
    JSON(11),
    INSTANT(12),
    DURATION(13),
    UUID(14),
    CHAR(15),
    BIG_INTEGER(16),
    BIG_DECIMAL(17),
    LOCAL_DATE(18),
    LOCAL_TIME(19),
    LOCAL_DATE_TIME(20),
    OFFSET_DATE_TIME(21),
    ZONED_DATE_TIME(22),
    ZONE(23);

    static final int BITS = 5;
    static final int MASK = (1 << BITS) - 1;

    private static final Wire[] BY_ID = new Wire[values().length];

    static {
        for (Wire wire : values()) {
            BY_ID[wire.id] = wire;
        }
    }

    final int id;

    Wire(int id) {
        this.id = id;
    }

    static Wire of(int id) {
        if (id >= BY_ID.length) {
            throw new CorruptDataException("a value is of kind " + id + ", which this release does not know");
        }
        return BY_ID[id];
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    void skip(ByteReader in, int depth) {
        switch (this) {
            case NULL -> {}
            case BOOLEAN -> in.skip(1);
            case INTEGER, CHAR, LOCAL_DATE, LOCAL_TIME -> in.readVarLong();
            case FLOATING_POINT -> in.skip(Double.BYTES);
            case UUID -> in.skip(2 * Long.BYTES);
            case INSTANT, DURATION, LOCAL_DATE_TIME -> {
                in.readVarLong();
                in.readVarLong();
            }
            case STRING, BYTES, ENUM, JSON, BIG_INTEGER, OFFSET_DATE_TIME, ZONE -> in.skip(in.readCount());
            case BIG_DECIMAL -> {
                in.readVarLong();
                in.skip(in.readCount());
            }
            case ZONED_DATE_TIME -> {
                INSTANT.skip(in, depth);
                ZONE.skip(in, depth);
            }
            case OBJECT -> {
                for (int left = in.readCount(); left > 0; left--) {
                    of(in.readInt() & MASK).skip(in, Form.deeperOnRead(depth));
                }
            }
            case COLLECTION -> skipValues(in, in.readCount(), depth);
            case MAP -> skipValues(in, 2L * in.readCount(), depth);
            case SEALED -> {
                in.skip(in.readCount());
                skipValues(in, 1, depth);
            }
        }
    }

    private static void skipValues(ByteReader in, long count, int depth) {
        for (long i = 0; i < count; i++) {
            of(in.readByte()).skip(in, Form.deeperOnRead(depth));
        }
    }
}
