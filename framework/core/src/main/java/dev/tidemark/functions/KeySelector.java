package dev.tidemark.functions;

import java.io.Serializable;

/** Picks a value's key. Keys are immutable, not null, and have {@code equals} and {@code hashCode}. */
@FunctionalInterface
public interface KeySelector<T, K> extends Serializable {
    /** Returns the key; always the same for the same value. */
    K getKey(T value);
}
