package dev.tidemark.internal;

import dev.tidemark.Tidemark;
import dev.tidemark.internal.status.Observers;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets Tidemark's other modules reach an instance's observers, which its public API does not show. */
public final class TidemarkAccess {
    private static volatile @Nullable Function<Tidemark, Observers> observers;

    private TidemarkAccess() {}

    /** Called as the class {@link Tidemark} is initialized, and so before any instance exists. */
    public static void grant(Function<Tidemark, Observers> access) {
        observers = access;
    }

    public static <T> T observer(Tidemark instance, Class<T> type) {
        return Objects.requireNonNull(observers).apply(instance).find(type);
    }
}
