package dev.tidemark.internal.codec;

import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.SequenceWriter;

/**
 * Passes one flat record after another to the same Jackson generator. For small records, setting up a generator costs
 * more than writing. Other types could leave something behind in it, such as object ids. One thread owns it.
 */
final class FlatRecordWriter {

    /** Frees a large buffer, and keeps the generator young for the reason that {@link RecordFeed} gives. */
    private static final long BYTES_PER_GENERATOR = RecordFeed.BYTES_PER_PARSER;

    private static final ThreadLocal<FlatRecordWriter> OF_THREAD = ThreadLocal.withInitial(FlatRecordWriter::new);

    private static final ClassValue<Boolean> FLAT = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return FlatRecordReader.isFlat(type);
        }
    };

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final SequenceWriter sequence =
            JsonMappers.topics().writer().withRootValueSeparator("").writeValues(out);
    private long written;
    private boolean halfWay;

    /** Returns null if the value is not a flat record. */
    static byte @Nullable [] write(Object value) {
        if (!FLAT.get(value.getClass())) {
            return null;
        }
        FlatRecordWriter writer = OF_THREAD.get();
        if (writer.halfWay || writer.written > BYTES_PER_GENERATOR) {
            writer = new FlatRecordWriter();
            OF_THREAD.set(writer);
        }
        return writer.next(value);
    }

    private byte[] next(Object value) {
        halfWay = true;
        out.reset();
        sequence.write(value);
        halfWay = false;
        written += out.size();
        return out.toByteArray();
    }
}
