package dev.tidemark.samples.flights;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;

/**
 * A value of the topic {@code flights}.
 *
 * @param date the scheduled time in UTC, such as {@code 2001/01/31 23:59}
 * @param delay in minutes; negative when early
 */
public record Flight(String date, int delay, int distance, String origin, String destination) {

    static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("uuuu/MM/dd HH:mm")
            .withResolverStyle(ResolverStyle.STRICT)
            .withZone(ZoneOffset.UTC);

    Instant scheduled() {
        return DATE.parse(date, Instant::from);
    }
}
