package dev.tidemark.samples.flights;

import dev.tidemark.windows.WindowContext;

/** A value of the topic {@code flight-delays}, written once per airport and day. */
public record DailyDelays(String origin, long windowStart, long windowEnd, long flights, long totalDelay) {

    static DailyDelays of(String origin, WindowContext day, Delays delays) {
        return new DailyDelays(origin, day.start(), day.end(), delays.flights(), delays.minutes());
    }
}
