package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.WindowAssigner;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjuster;
import java.time.temporal.TemporalAdjusters;

/** Days, weeks or months in a time zone. */
public final class CalendarGrid implements Grid {
    private static final Instant EARLIEST = Instant.ofEpochMilli(Long.MIN_VALUE);
    private static final Instant LATEST = Instant.ofEpochMilli(Long.MAX_VALUE);

    private final ZoneId zone;
    private final ChronoUnit unit;
    private final TemporalAdjuster toFirstDay;
    private final String name;

    /** Calendar arithmetic is slow, and most records fall in the window of the one before. */
    private volatile TimeWindow recent;

    private CalendarGrid(ZoneId zone, ChronoUnit unit, TemporalAdjuster toFirstDay, String name) {
        this.zone = zone;
        this.unit = unit;
        this.toFirstDay = toFirstDay;
        this.name = name;
        this.recent = compute(0);
    }

    public static WindowAssigner<Object> days(ZoneId zone) {
        return new CalendarGrid(zone, ChronoUnit.DAYS, day -> day, "days");
    }

    public static WindowAssigner<Object> weeks(ZoneId zone, DayOfWeek firstDay) {
        return new CalendarGrid(
                zone, ChronoUnit.WEEKS, TemporalAdjusters.previousOrSame(firstDay), "weeks from " + firstDay);
    }

    public static WindowAssigner<Object> months(ZoneId zone) {
        return new CalendarGrid(zone, ChronoUnit.MONTHS, TemporalAdjusters.firstDayOfMonth(), "months");
    }

    @Override
    public long lastFrom(long time) {
        return windowAt(time).maxTimestamp();
    }

    @Override
    public long startOf(long last) {
        return windowAt(last).start();
    }

    @Override
    public String describe() {
        return "calendar " + name + " in " + zone.normalized().getId();
    }

    private TimeWindow windowAt(long time) {
        TimeWindow window = recent;
        if (time < window.start() || time > window.maxTimestamp()) {
            window = compute(Math.min(time, Watermarks.END - 1));
            recent = window;
        }
        return window;
    }

    private TimeWindow compute(long time) {
        LocalDate first = LocalDate.ofInstant(Instant.ofEpochMilli(time), zone).with(toFirstDay);
        // Where clocks go back across midnight, the old date returns after the new day has begun.
        while (startOfDay(first.plus(1, unit)) <= time) {
            first = first.plus(1, unit);
        }
        return new TimeWindow(startOfDay(first), startOfDay(first.plus(1, unit)));
    }

    private long startOfDay(LocalDate day) {
        Instant start = day.atStartOfDay(zone).toInstant();
        if (start.isBefore(EARLIEST)) {
            return Watermarks.START;
        }
        return start.isAfter(LATEST) ? Watermarks.END : start.toEpochMilli();
    }
}
