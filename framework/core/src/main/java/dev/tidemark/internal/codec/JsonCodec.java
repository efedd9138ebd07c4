package dev.tidemark.internal.codec;

import dev.tidemark.TidemarkException;
import dev.tidemark.codecs.Codec;
import java.lang.reflect.Type;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** Stores a value's fields as JSON, and reads them leniently. */
public final class JsonCodec<T> implements Codec<T> {
    private final JavaType type;
    private final ObjectReader reader;
    private final ObjectWriter writer;

    public JsonCodec(Type type) {
        this(Reflection.resolve(type), JsonMappers.stored());
    }

    JsonCodec(JavaType type, JsonMapper mapper) {
        this.type = type;
        this.reader = mapper.readerFor(type);
        this.writer = mapper.writerFor(type);
    }

    JavaType type() {
        return type;
    }

    @Override
    public byte[] encode(T value) {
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
        } catch (TidemarkException e) {
            throw e;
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
