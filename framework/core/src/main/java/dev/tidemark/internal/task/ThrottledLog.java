package dev.tidemark.internal.task;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns about each subject at most every ten seconds, and says how many warnings it skipped. Thread-safe. */
public final class ThrottledLog {
    private static final Logger LOG = LoggerFactory.getLogger(ThrottledLog.class);
    private static final long INTERVAL_MILLIS = 10_000;

    private final Map<String, Subject> subjects = new HashMap<>();

    private static final class Subject {
        long quietUntil = Long.MIN_VALUE;
        long skipped;
    }

    /** There must be few distinct subjects, since each is remembered. */
    public synchronized void warn(String subject, long now, Supplier<String> message) {
        Subject seen = subjects.computeIfAbsent(subject, key -> new Subject());
        if (now < seen.quietUntil) {
            seen.skipped++;
            return;
        }
        LOG.warn(
                "{}{}",
                message.get(),
                seen.skipped == 0 ? "" : " (" + seen.skipped + " more like it since the last warning)");
        seen.quietUntil = now + INTERVAL_MILLIS;
        seen.skipped = 0;
    }
}
