package dev.tidemark.samples.spend;

import dev.tidemark.windows.WindowContext;

/** A value of the topic {@code hourly-spend}, written once per user and hour. */
public record HourlySpend(String user, long windowStart, long windowEnd, long totalCents, long count) {

    static HourlySpend of(String user, WindowContext hour, Total total) {
        return new HourlySpend(user, hour.start(), hour.end(), total.cents(), total.count());
    }
}
