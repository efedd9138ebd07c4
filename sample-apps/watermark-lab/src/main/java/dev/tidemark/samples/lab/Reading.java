package dev.tidemark.samples.lab;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line of the form {@code key,epochMillis}. */
record Reading(String key, long at) {
    private static final Pattern LINE = Pattern.compile("([^,\\p{Cntrl}]+),\\s*(-?[0-9]{1,15})");
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    static Optional<Reading> parse(String line) {
        Matcher parts = LINE.matcher(line.strip());
        return parts.matches()
                ? Optional.of(new Reading(parts.group(1).strip(), Long.parseLong(parts.group(2))))
                : Optional.empty();
    }

    static String format(long time) {
        return TIME.format(Instant.ofEpochMilli(time));
    }

    @Override
    public String toString() {
        return key + "," + at + " (" + format(at) + ")";
    }
}
