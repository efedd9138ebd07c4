package dev.tidemark.test.windows;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The rules of event-time windows by brute force, over one list of all windows. */
final class WindowModel {
    private record Window(String key, long start, long end, List<Long> values) {
        String result() {
            return RandomWindows.result(key, start, end, values);
        }
    }

    final List<String> results = new ArrayList<>();
    final List<Event> late = new ArrayList<>();
    private final RandomWindows step;
    private final List<Window> windows = new ArrayList<>();
    private long watermark = Long.MIN_VALUE;

    WindowModel(RandomWindows step) {
        this.step = step;
    }

    /** Handles a record whose windows are closed, or not, by the watermark {@code judge}. */
    void record(Event event, long judge) {
        boolean taken = false;
        for (Window own : windowsOf(event)) {
            List<Window> parts = windows.stream()
                    .filter(other -> other.key.equals(own.key))
                    .filter(other -> step.sessions()
                            ? other.start <= own.end && own.start <= other.end
                            : other.start == own.start)
                    .toList();
            Window united = parts.stream().reduce(own, WindowModel::unite);
            if (united.end - 1 + step.lateness() > judge) {
                taken = true;
                windows.removeAll(parts);
                windows.add(united);
                if (united.end - 1 <= watermark) {
                    results.add(united.result());
                }
            }
        }
        if (!taken && event.at() + step.lateness() <= judge) {
            late.add(event);
        }
    }

    void advanceTo(long next) {
        for (Window window : windows) {
            if (watermark < window.end - 1 && window.end - 1 <= next) {
                results.add(window.result());
            }
        }
        watermark = next;
        windows.removeIf(window -> window.end - 1 + step.lateness() <= next);
    }

    private List<Window> windowsOf(Event event) {
        LongStream starts = step.sessions()
                ? LongStream.of(event.at())
                : LongStream.rangeClosed(event.at() - step.size() + 1, event.at())
                        .filter(start -> (start - step.offset()) % step.slide() == 0);
        return starts.mapToObj(start -> new Window(event.key(), start, start + step.size(), List.of(event.value())))
                .toList();
    }

    private static Window unite(Window one, Window other) {
        return new Window(
                one.key,
                Math.min(one.start, other.start),
                Math.max(one.end, other.end),
                Stream.concat(one.values.stream(), other.values.stream()).toList());
    }
}
