package dev.tidemark.internal.status;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;

/** Logs an explanation once, when its cause has lasted a moment, and then that the wait is over. */
final class StallLog {
    private static final long SETTLE_MILLIS = 2500;
    /** Sparse input falls silent after every record, which is worth knowing but not worth repeating. */
    private static final long REPEAT_SILENCE_MILLIS = Duration.ofHours(1).toMillis();

    private static final Stall NONE = new Stall(Cause.FLOWING, "");

    private final Logger log;
    private final Map<Stall, Long> silenceLoggedAt = new HashMap<>();
    private Stall current = NONE;
    private long currentSince;
    private Stall settled = NONE;
    private boolean endOwed;
    private boolean alive = true;

    private record Stall(Cause cause, String subject) {}

    StallLog(Logger log) {
        this.log = log;
    }

    void update(Explanation explanation, long now) {
        Cause cause = explanation.cause();
        Stall stall = explanation.notable() ? new Stall(cause, explanation.subject()) : NONE;
        if (!stall.equals(current)) {
            current = stall;
            currentSince = now;
        }
        if (now - currentSince < SETTLE_MILLIS) {
            return;
        }
        if (explanation.notable() && !stall.equals(settled) && !repeatsSilence(stall, now)) {
            String line = (explanation.sentence() + ". " + explanation.advice()).strip();
            if (cause == Cause.UNRESPONSIVE || cause == Cause.BLOCKED) {
                log.warn("{}", line);
            } else {
                log.info("{}", line);
            }
            endOwed = true;
        } else if (endOwed && !explanation.notable() && (cause == Cause.FLOWING || cause == Cause.ADVANCING)) {
            log.info("{}.", explanation.sentence());
            endOwed = false;
        }
        settled = stall;
    }

    private boolean repeatsSilence(Stall stall, long now) {
        if (stall.cause() != Cause.QUIET && stall.cause() != Cause.SILENT) {
            return false;
        }
        silenceLoggedAt.values().removeIf(at -> now - at >= REPEAT_SILENCE_MILLIS);
        return silenceLoggedAt.putIfAbsent(stall, now) != null;
    }

    void update(InstanceHealth health) {
        if (alive && !health.alive()) {
            log.warn("{}. This instance now reports that it is not alive.", health.detail());
        }
        alive = health.alive();
    }
}
