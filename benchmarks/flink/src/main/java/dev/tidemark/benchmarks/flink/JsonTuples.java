package dev.tidemark.benchmarks.flink;

import dev.tidemark.benchmarks.common.Json;
import org.apache.flink.api.common.serialization.AbstractDeserializationSchema;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectReader;

/** Parses a record with the shared parser and hands it on as a tuple, Flink's cheapest type to shuffle and store. */
final class JsonTuples<E, T> extends AbstractDeserializationSchema<T> {
    private static final long serialVersionUID = 1;

    private final Class<E> event;
    private final SerializableFunction<E, T> toTuple;
    private transient @Nullable ObjectReader reader;

    JsonTuples(Class<E> event, TypeInformation<T> tuple, SerializableFunction<E, T> toTuple) {
        super(tuple);
        this.event = event;
        this.toTuple = toTuple;
    }

    @Override
    public T deserialize(byte[] message) {
        if (reader == null) {
            reader = Json.reader(event);
        }
        return toTuple.apply(reader.readValue(message));
    }
}
