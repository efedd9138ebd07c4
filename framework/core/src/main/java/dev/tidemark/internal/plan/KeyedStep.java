package dev.tidemark.internal.plan;

import dev.tidemark.functions.KeySelector;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.operator.Combining;
import dev.tidemark.internal.operator.OperatorSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stateful step, planned.
 *
 * @param inputCodecs one per input if the step reads a shuffle, else empty
 * @param combining null if records cross the shuffle whole
 */
public record KeyedStep(
        Node node,
        OperatorSpec<Object> spec,
        List<KeySelector<Object, ?>> keys,
        BinaryCodec<Object> keyCodec,
        String keyType,
        List<BinaryCodec<Object>> inputCodecs,
        @Nullable Combining<?> combining) {

    public String name() {
        return node.name();
    }

    public boolean shuffled() {
        return !inputCodecs.isEmpty();
    }
}
