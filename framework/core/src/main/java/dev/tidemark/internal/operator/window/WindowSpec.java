package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.operator.Combining;
import dev.tidemark.internal.operator.KeyedOperator;
import dev.tidemark.internal.operator.OperatorContext;
import dev.tidemark.internal.operator.OperatorSpec;
import dev.tidemark.internal.operator.Watermarks;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A planned window step.
 *
 * @param closings the grid whose window ends are the only watermarks that it acts on, if there is one
 */
record WindowSpec<K>(
        String shape,
        WindowTime.Rules rules,
        Function<WindowTime, KeyedOperator<K>> operators,
        @Nullable Combining<?> combining,
        @Nullable Grid closings)
        implements OperatorSpec<K> {
    @Override
    public KeyedOperator<K> create(OperatorContext context) {
        return operators.apply(new WindowTime(rules, context));
    }

    @Override
    public OptionalLong nextClosing(long watermark) {
        return closings == null || watermark == Watermarks.END
                ? OptionalLong.empty()
                : OptionalLong.of(closings.lastFrom(watermark + 1));
    }
}
