package dev.tidemark.internal.operator.window;

import dev.tidemark.TidemarkException;
import dev.tidemark.codecs.Codec;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.codec.Types;
import dev.tidemark.internal.operator.StepDeclaration;
import dev.tidemark.time.TimeCharacteristic;
import dev.tidemark.windows.MergingTrigger;
import dev.tidemark.windows.Trigger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A trigger, checked and with the codec of its state.
 *
 * @param merging null unless the windows merge
 */
record TriggerPlan<S>(
        Trigger<Object, S> trigger,
        @Nullable MergingTrigger<Object, S> merging,
        BinaryCodec<S> codec,
        String description) {

    static <S> TriggerPlan<S> of(Trigger<Object, S> trigger, boolean sessions, StepDeclaration<?> step) {
        Trigger<Object, S> inner = trigger;
        while (inner instanceof PurgingTrigger<Object, S> purging) {
            inner = purging.inner();
        }
        if (sessions && !(inner instanceof MergingTrigger)) {
            throw new TidemarkException(
                    "Step '%s' has session windows, but its trigger cannot merge.".formatted(step.name()),
                    "Let the trigger implement MergingTrigger.");
        }
        String description = inner.stateCodec().isPresent()
                ? "fired by a custom trigger with its own codec"
                : "fired by a custom trigger";
        if (inner instanceof BuiltInTrigger builtIn) {
            description = builtIn.describe();
            if (builtIn.needsWatermarks() && step.characteristic() == TimeCharacteristic.PROCESSING) {
                throw new TidemarkException(
                        "Step '%s' has an event-time trigger, but the application runs in processing time."
                                .formatted(step.name()),
                        "Use a processing-time trigger, or set tidemark.time.characteristic to event.");
            }
        }
        return new TriggerPlan<>(
                trigger, sessions ? (MergingTrigger<Object, S>) inner : null, codec(inner, step), description);
    }

    private static <S> BinaryCodec<S> codec(Trigger<Object, S> trigger, StepDeclaration<?> step) {
        Optional<Codec<S>> given = trigger.stateCodec();
        TypeInfo<S> type = given.isPresent() ? TypeInfo.of(given.get()) : Types.argument(trigger, Trigger.class, 1);
        if (!type.isKnown() && type.describe().equals(TypeInfo.of(Void.class).describe())) {
            return BinaryCodecs.of((none, out) -> {}, in -> {
                throw new TidemarkException(
                        "Step '%s' has stored trigger state, but its trigger now declares none.".formatted(step.name()),
                        "Restore the old trigger, or rename the step to start with empty state.");
            });
        }
        return type.valueCodec(
                step.name(),
                "its trigger's state",
                "Write the trigger as a class that names the state's type (Void for none), or override stateCodec().");
    }
}
