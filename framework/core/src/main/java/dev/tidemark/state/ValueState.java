package dev.tidemark.state;

import org.jspecify.annotations.Nullable;

/** One value per key. A value that was changed in place is only stored by another {@link #update}. */
public interface ValueState<T> {
    /** The value, or null if the key has none. */
    @Nullable
    T value();

    /** The value, or {@code fallback} if the key has none. */
    default T valueOr(T fallback) {
        T value = value();
        return value == null ? fallback : value;
    }

    /** Replaces the value; null clears it. */
    void update(@Nullable T value);

    /** Removes the value. */
    void clear();
}
