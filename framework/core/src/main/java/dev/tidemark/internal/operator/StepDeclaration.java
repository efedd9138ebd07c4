package dev.tidemark.internal.operator;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.time.TimeCharacteristic;
import java.util.List;

/**
 * What is known of a stateful step once the whole pipeline is declared.
 *
 * @param inputs the element type of each input; the planner has checked those that cross a shuffle
 * @param output the result type, with what {@code returns(...)} said
 * @param fastPaths false only in tests that compare the fast paths with the plain ones
 */
public record StepDeclaration<K>(
        String name,
        BinaryCodec<K> keyCodec,
        List<TypeInfo<?>> inputs,
        TypeInfo<?> output,
        TimeCharacteristic characteristic,
        boolean reproducible,
        boolean fastPaths) {

    /** The codec of an input's elements; fails with the fix if their type is not known. */
    @SuppressWarnings("unchecked") // The stream API has checked the element type.
    public <T> BinaryCodec<T> inputCodec(int input) {
        TypeInfo<?> type = inputs.get(input);
        String fix = type.isKnown()
                ? "Change that type, or add .returns(codec) before keyBy."
                : "Add .returns(YourType.class) or .returns(new TypeRef<>() {}) before keyBy.";
        return (BinaryCodec<T>) type.valueCodec(name, "its input", fix);
    }
}
