package dev.tidemark.benchmarks.harness;

/** A run that has no speed. The benchmark records it and goes on. */
final class RunFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String verdict;

    RunFailure(String verdict, String details) {
        super(verdict + ": " + details);
        this.verdict = verdict;
    }

    /** The few words that stand in the table in place of a figure. */
    String verdict() {
        return verdict;
    }
}
