package dev.tidemark.internal.operator.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.WindowAssigner;
import dev.tidemark.windows.Windows;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridTest {
    private static final BigInteger MIN = BigInteger.valueOf(Long.MIN_VALUE);
    private static final BigInteger MAX = BigInteger.valueOf(Long.MAX_VALUE);

    @Test
    void regularWindowsAgreeWithUnboundedArithmetic() {
        Random random = new Random(1);
        for (int run = 0; run < 20_000; run++) {
            long scale = run % 4 == 0 ? Long.MAX_VALUE : 12;
            long size = 1 + random.nextLong(scale);
            long slide = Math.max(size / 20, 1 + random.nextLong(scale));
            long offset = random.nextLong(-scale, scale);
            long time =
                    switch (run % 3) {
                        case 0 -> Long.MIN_VALUE + 1 + random.nextLong(30);
                        case 1 -> Long.MAX_VALUE - random.nextLong(30);
                        default -> random.nextLong(-30, 30);
                    };
            Grid grid = (Grid)
                    Windows.sliding(Duration.ofMillis(size), Duration.ofMillis(slide), Duration.ofMillis(offset));
            List<TimeWindow> expected = exactWindows(size, slide, offset, time);

            String description = grid.describe() + " at " + time;
            assertThat(grid.assignWindows("", time)).as(description).isEqualTo(expected);
            assertThat(grid.paneLast(time)).as(description).isGreaterThanOrEqualTo(time);
            assertThat(grid.assignWindows("", grid.paneLast(time)))
                    .as(description)
                    .isEqualTo(expected);
        }
    }

    @Test
    void calendarWindowsFollowTheZone() {
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        long sunday = Instant.parse("2025-03-30T12:00:00Z").toEpochMilli();

        assertThat(Windows.days(berlin).assignWindows("", sunday))
                .containsExactly(window("2025-03-29T23:00:00Z", "2025-03-30T22:00:00Z"));
        assertThat(Windows.weeks(berlin).assignWindows("", sunday))
                .containsExactly(window("2025-03-23T23:00:00Z", "2025-03-30T22:00:00Z"));
        assertThat(Windows.weeks(berlin, DayOfWeek.SUNDAY).assignWindows("", sunday))
                .containsExactly(window("2025-03-29T23:00:00Z", "2025-04-05T22:00:00Z"));
        assertThat(Windows.months(berlin).assignWindows("", sunday))
                .containsExactly(window("2025-02-28T23:00:00Z", "2025-03-31T22:00:00Z"));
    }

    /** These zones have skipped a midnight, skipped a whole day, and gone back across midnight. */
    @ParameterizedTest
    @ValueSource(strings = {"America/Sao_Paulo", "Pacific/Apia", "America/St_Johns"})
    void daysLeaveNoGapAndNeverOverlap(String zone) {
        WindowAssigner<Object> days = Windows.days(ZoneId.of(zone));
        long time = Instant.parse("2005-01-01T12:00:00Z").toEpochMilli();
        TimeWindow day = only(days, time);
        for (int i = 0; i < 8 * 365; i++) {
            TimeWindow next = only(days, day.end());
            assertThat(next.start()).isEqualTo(day.end());
            assertThat(only(Windows.days(ZoneId.of(zone)), next.start() + 1_800_000))
                    .isEqualTo(next);
            day = next;
        }
    }

    @Test
    void calendarWindowsAreCutAtTheEndsOfLong() {
        WindowAssigner<Object> months = Windows.months(ZoneId.of("Asia/Tokyo"));

        assertThat(only(months, Long.MIN_VALUE + 1).start()).isEqualTo(Long.MIN_VALUE);
        assertThat(only(months, Long.MAX_VALUE).end()).isEqualTo(Long.MAX_VALUE);
    }

    private static TimeWindow only(WindowAssigner<Object> assigner, long time) {
        Collection<TimeWindow> windows = assigner.assignWindows("", time);
        assertThat(windows).hasSize(1);
        return windows.iterator().next();
    }

    private static TimeWindow window(String start, String end) {
        return new TimeWindow(
                Instant.parse(start).toEpochMilli(), Instant.parse(end).toEpochMilli());
    }

    /** The windows that hold the time, cut to the range of long. The first to reach its end stands for all that do. */
    private static List<TimeWindow> exactWindows(long size, long slide, long offset, long time) {
        BigInteger at = BigInteger.valueOf(Math.min(time, Long.MAX_VALUE - 1));
        BigInteger step = BigInteger.valueOf(slide);
        BigInteger length = BigInteger.valueOf(size);
        List<TimeWindow> windows = new ArrayList<>();
        BigInteger start = at.subtract(at.subtract(BigInteger.valueOf(offset)).mod(step));
        for (; start.add(length).compareTo(at) > 0; start = start.subtract(step)) {
            long end = start.add(length).min(MAX).longValueExact();
            windows.removeIf(later -> later.end() == end);
            windows.add(0, new TimeWindow(start.max(MIN).longValueExact(), end));
        }
        return windows;
    }
}
