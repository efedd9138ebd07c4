package dev.tidemark.internal.operator.window;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.Checks;
import java.time.Duration;
import java.util.Locale;

/** Checks and names the durations of windows. */
public final class Spans {
    private static final Duration LONGEST = Duration.ofMillis(Long.MAX_VALUE);

    private Spans() {}

    public static long positiveMillis(Duration span, String what) {
        return millis(Checks.positive(span, what), what);
    }

    static long millis(Duration span, String what) {
        if (span.toNanosPart() % 1_000_000 != 0
                || span.compareTo(LONGEST) > 0
                || span.compareTo(LONGEST.negated()) < 0) {
            throw new TidemarkException(
                    what + " is " + span + ".", "Use whole milliseconds within the range of a long.");
        }
        return span.toMillis();
    }

    /** Such as 1h30m or 0.1s. */
    static String format(long millis) {
        return Duration.ofMillis(millis).toString().substring(2).toLowerCase(Locale.ROOT);
    }
}
