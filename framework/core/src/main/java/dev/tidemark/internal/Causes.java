package dev.tidemark.internal;

import java.util.Objects;
import java.util.stream.Stream;

/** Walks a failure's chain of causes. */
public final class Causes {
    /** A chain can be a loop. */
    private static final int MAX_DEPTH = 20;

    private Causes() {}

    /** The failure itself, and then its causes from the outside in. */
    public static Stream<Throwable> of(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_DEPTH);
    }
}
