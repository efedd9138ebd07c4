package dev.tidemark.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Every kind of operator that the simulator covers. */
final class Scenarios {
    private static final List<Function<Random, Scenario>> ALL = List.of(
            WindowScenarios::tumbling,
            WindowScenarios::sliding,
            WindowScenarios::wholeWindow,
            WindowScenarios::evicting,
            WindowScenarios::sessions,
            WindowScenarios::countWindows,
            WindowScenarios::union,
            WindowScenarios::partitioned,
            WindowScenarios::chained,
            WindowScenarios::partitionedThenShuffled,
            WindowScenarios::mergedWindows,
            JoinScenarios::windowJoin,
            JoinScenarios::coGroup,
            JoinScenarios::intervalJoin,
            JoinScenarios::connected,
            TableScenarios::join,
            ProcessScenarios::rollingReduce,
            ProcessScenarios::sorted,
            ProcessScenarios::eventTimers,
            ProcessScenarios::clockTimers);

    private Scenarios() {}

    /** Consecutive seeds take the kinds in turn. */
    static Scenario pick(long seed, Random random) {
        return ALL.get(Math.floorMod(seed, ALL.size())).apply(random);
    }

    static String line(Object... fields) {
        return Arrays.toString(fields);
    }

    /** The last millisecond of the tumbling window that holds {@code time}. */
    static long lastOfWindow(long time, long size) {
        return Math.floorDiv(time, size) * size + size - 1;
    }

    static <K> Map<K, List<Event>> group(List<Event> events, Function<Event, K> by) {
        return events.stream().collect(Collectors.groupingBy(by));
    }

    static List<Event> ofTopic(String topic, List<Event> events) {
        return events.stream().filter(event -> event.topic().equals(topic)).toList();
    }

    /** One key's window, by its last millisecond. */
    record Cell(String key, long last) {}

    static Map<Cell, List<Event>> windows(List<Event> events, long size, long slide) {
        Map<Cell, List<Event>> windows = new HashMap<>();
        for (Event event : events) {
            for (long start = event.ts() - size + 1; start <= event.ts(); start++) {
                if (Math.floorMod(start, slide) == 0) {
                    windows.computeIfAbsent(new Cell(event.key(), start + size - 1), cell -> new ArrayList<>())
                            .add(event);
                }
            }
        }
        return windows;
    }

    /** One line per occupied window. */
    static List<String> perWindow(List<Event> events, long size, long slide, Function<List<Event>, Object> result) {
        List<String> lines = new ArrayList<>();
        windows(events, size, slide)
                .forEach((cell, held) -> lines.add(line(cell.key(), cell.last(), result.apply(held))));
        return lines;
    }
}
