package dev.tidemark.internal.operator.window;

import dev.tidemark.windows.AggregateFunction;
import java.util.List;

/** What a window step makes of its records. */
public sealed interface Computation {
    /** Folds the records, then hands the fold's result to {@code finish}. */
    record Folded(AggregateFunction<Object, ?, Object> function, OverResult finish) implements Computation {}

    /** Needs the records themselves. */
    record Whole(OverRecords function) implements Computation {}

    @FunctionalInterface
    interface OverResult {
        void emit(Object result, Emission out);
    }

    @FunctionalInterface
    interface OverRecords {
        /** Takes the records of each input in order of arrival; a step with one input has none of the second. */
        void emit(List<Object> first, List<Object> second, Emission out);

        /** What a query sees of a window with these records, of which there is at least one. */
        default Object peek(List<Object> records) {
            return records;
        }
    }
}
