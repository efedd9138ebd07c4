package dev.tidemark.benchmarks.harness;

import java.util.function.Consumer;

/** Events or results that can be gone through any number of times without being held in memory. */
@FunctionalInterface
interface Rows {
    void forEach(Consumer<Object> action);

    default <T> void forEach(Class<T> type, Consumer<T> action) {
        forEach(row -> {
            if (type.isInstance(row)) {
                action.accept(type.cast(row));
            }
        });
    }
}
