package dev.tidemark.internal.codec;

import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;

/**
 * Passes one record after another to the same Jackson parser, as if they were one stream. For small records, setting
 * up a parser costs more than parsing. One thread owns it.
 */
final class RecordFeed extends InputStream {
    /**
     * A parser remembers field names, so it is replaced before foreign ones add up. It is also replaced while it is young:
     * each token stores references, which in an old object cost a memory fence.
     */
    static final long BYTES_PER_PARSER = 128 << 10;

    /** Lets Jackson settle on UTF-8 before it sees any record. */
    private static final byte[] PREAMBLE = {' ', ' ', ' ', ' '};

    private static final OutputStream NOWHERE = OutputStream.nullOutputStream();

    final FieldValues values = new FieldValues();

    private byte[] bytes = PREAMBLE;
    private int position;
    private int end;
    private long fed;
    private @Nullable JsonParser parser;

    /** Returns the parser, positioned before {@code record}. It meets the end of input at the record's end. */
    JsonParser open(byte[] record) {
        if (parser == null) {
            load(PREAMBLE, PREAMBLE.length);
            parser = JsonMappers.topics().createParser(this);
        }
        int length = record.length;
        while (length > 0 && isBlank(record[length - 1])) {
            length--;
        }
        load(record, length);
        fed += length;
        return parser;
    }

    /** Whether it is time for a new feed, and with it a new parser. */
    boolean isSpent() {
        return fed > BYTES_PER_PARSER;
    }

    /** Whether the parser has read all of the record. */
    boolean isUsedUp(JsonParser current) {
        return position == end && current.releaseBuffered(NOWHERE) == 0;
    }

    /** Call when a record was not read to its end, since the parser is then in the middle of something. */
    void discard() {
        if (parser != null) {
            parser.close();
            parser = null;
        }
    }

    private void load(byte[] source, int length) {
        bytes = source;
        position = 0;
        end = length;
    }

    private static boolean isBlank(byte value) {
        return value == ' ' || value == '\n' || value == '\r' || value == '\t';
    }

    @Override
    public int read() {
        return position < end ? bytes[position++] & 0xff : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
        if (position == end) {
            return -1;
        }
        int count = Math.min(length, end - position);
        System.arraycopy(bytes, position, target, offset, count);
        position += count;
        return count;
    }
}
