package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.operator.StepDeclaration;

/** A built-in aggregate. Its types are generic, so it states what inference cannot find. */
interface ReadyMade {
    TypeInfo<?> resultType(TypeInfo<?> input);

    Fold<?> plan(StepDeclaration<?> step);
}
