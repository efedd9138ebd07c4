package dev.tidemark.internal.status;

import dev.tidemark.internal.codec.Text;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Numbers and names as people read them. */
final class Words {
    private Words() {}

    static String count(long count) {
        if (count < 10_000) {
            return Long.toString(count);
        }
        return count < 999_500 ? Math.round(count / 1e3) + " k" : String.format(Locale.ROOT, "%.1f M", count / 1e6);
    }

    static String duration(long millis) {
        long seconds = Math.max(millis > 0 ? 1 : 0, Math.round(millis / 1000.0));
        if (seconds < 120) {
            return seconds + " s";
        } else if (seconds < 2 * 3600) {
            return Math.round(seconds / 60.0) + " min";
        }
        return seconds < 48 * 3600 ? Math.round(seconds / 3600.0) + " h" : Math.round(seconds / 86_400.0) + " days";
    }

    static String time(long millis) {
        return Instant.ofEpochMilli(millis).truncatedTo(ChronoUnit.SECONDS).toString();
    }

    /** A worker is named {@code application@instance-thread}. */
    static String instanceOf(String worker) {
        int start = worker.indexOf('@') + 1;
        int end = worker.lastIndexOf('-');
        return Text.printable(end > start ? worker.substring(start, end) : worker, 100);
    }
}
