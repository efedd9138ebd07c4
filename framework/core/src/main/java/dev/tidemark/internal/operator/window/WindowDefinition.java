package dev.tidemark.internal.operator.window;

import dev.tidemark.functions.OutputTag;
import dev.tidemark.internal.Checks;
import dev.tidemark.windows.Evictor;
import dev.tidemark.windows.Trigger;
import dev.tidemark.windows.WindowAssigner;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A window step as declared, apart from its function.
 *
 * @param trigger null for the default
 * @param lateness in milliseconds
 */
public record WindowDefinition(
        WindowAssigner<Object> assigner,
        @Nullable Trigger<Object, ?> trigger,
        @Nullable Evictor<Object> evictor,
        long lateness,
        @Nullable OutputTag<?> lateTag) {

    public static WindowDefinition of(WindowAssigner<Object> assigner) {
        return new WindowDefinition(Objects.requireNonNull(assigner, "assigner"), null, null, 0, null);
    }

    public WindowDefinition withTrigger(Trigger<Object, ?> chosen) {
        return new WindowDefinition(assigner, chosen, evictor, lateness, lateTag);
    }

    public WindowDefinition withEvictor(Evictor<Object> chosen) {
        return new WindowDefinition(assigner, trigger, chosen, lateness, lateTag);
    }

    public WindowDefinition withLateness(Duration chosen) {
        long millis = Checks.notNegative(chosen, "The allowed lateness").toMillis();
        return new WindowDefinition(assigner, trigger, evictor, millis, lateTag);
    }

    public WindowDefinition withLateTag(OutputTag<?> chosen) {
        return new WindowDefinition(assigner, trigger, evictor, lateness, chosen);
    }
}
