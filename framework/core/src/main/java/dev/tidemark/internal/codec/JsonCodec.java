package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;
import dev.tidemark.codecs.Codec;
import java.lang.reflect.Type;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;

/** Stores a value's fields as JSON, and reads them leniently. */
public final class JsonCodec<T> implements Codec<T> {
    private final JavaType type;
    private final ObjectReader reader;
    private final ObjectWriter writer;

    public JsonCodec(Type type) {
        this.type = Reflection.resolve(type);
        this.reader = JsonMappers.stored().readerFor(this.type);
        this.writer = JsonMappers.stored().writerFor(this.type);
    }

    JavaType type() {
        return type;
    }

    @Override
    public byte[] encode(T value) {
        ExactClasses.check(value, type);
        try {
            return writer.writeValueAsBytes(value);
        } catch (JacksonException e) {
            if (e.getCause() instanceof TidemarkException refusal) {
                throw refusal;
            }
            throw new TidemarkException(
                    "A %s cannot be stored as JSON: %s."
                            .formatted(value.getClass().getName(), Text.printable(e.getOriginalMessage(), 200)),
                    "Make it a record, or give the step another Codec.",
                    e);
        }
    }

    @Override
    public T decode(byte[] bytes) {
        T value;
        try {
            value = reader.readValue(bytes);
        } catch (RuntimeException e) {
            throw new TidemarkException(
                    "Stored JSON cannot be read as %s: %s."
                            .formatted(TypeDescription.javaName(type), JsonErrors.explain(e)),
                    Form.RESTORE_TYPE,
                    e);
        }
        if (value == null) {
            throw new CorruptDataException("a stored " + TypeDescription.javaName(type) + " is null");
        }
        return value;
    }
}
