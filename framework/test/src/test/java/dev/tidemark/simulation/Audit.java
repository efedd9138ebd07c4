package dev.tidemark.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.task.InputRecord;
import dev.tidemark.internal.testing.MemoryLog;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks a finished run: each input is used, late or dead-lettered, once, and the results are those of the used. */
record Audit(Scenario scenario, Simulation.Traffic traffic, Feed feed, MemoryLog log, Plan plan) {
    private static final Pattern ID = Pattern.compile("\"id\":(\\d+)");

    void check() {
        List<Event> late = eventsIn(plan.lateTopic());
        List<Event> dead = eventsIn(plan.deadLetterTopic());
        List<Event> setAside = Stream.concat(late.stream(), dead.stream()).toList();
        assertThat(setAside).as("late and dead-lettered records").doesNotHaveDuplicates();
        assertThat(dead).as("dead letters").noneMatch(event -> event.flaw() == Event.Flaw.NONE);
        checkLate(late);

        List<Event> used = new ArrayList<>(feed.written);
        used.removeAll(new HashSet<>(setAside));
        assertThat(used).as("records taken for used").allMatch(event -> event.flaw() == Event.Flaw.NONE);
        List<String> results = log.committed("out").stream()
                .map(record -> text(record.value()))
                .toList();
        assertThat(surplus(results, scenario.model().apply(used)))
                .as("results too many (+) and missing (-)")
                .isEmpty();
    }

    private void checkLate(List<Event> late) {
        switch (traffic) {
            case ORDERLY, WITH_PAUSES -> assertThat(late).as("late records").isEmpty();
            case ONE_PARTITION ->
                assertThat(late).as("late records").containsExactlyInAnyOrderElementsOf(lateInLogOrder());
            case UNRULY ->
                log.committed(plan.lateTopic()).forEach(record -> assertThat(Long.parseLong(text(record.headers()
                                .lastHeader("tidemark-watermark")
                                .value())))
                        .as("the watermark at which %s was late", eventOf(record))
                        .isGreaterThanOrEqualTo(scenario.lateFrom().applyAsLong(eventOf(record))));
        }
    }

    private List<Event> lateInLogOrder() {
        List<Event> late = new ArrayList<>();
        long watermark = Long.MIN_VALUE;
        for (Event event : feed.written) {
            if (event.reachesState()) {
                if (watermark >= scenario.lateFrom().applyAsLong(event)) {
                    late.add(event);
                }
                watermark = Math.max(watermark, event.ts() - feed.disorder - 1);
            }
        }
        return late;
    }

    private static Map<String, Integer> surplus(List<String> actual, List<String> expected) {
        Map<String, Integer> surplus = new TreeMap<>();
        actual.forEach(line -> surplus.merge(line, 1, Integer::sum));
        expected.forEach(line -> surplus.merge(line, -1, Integer::sum));
        surplus.values().removeIf(count -> count == 0);
        return surplus;
    }

    private List<Event> eventsIn(String topic) {
        return log.committed(topic).stream().map(this::eventOf).toList();
    }

    private Event eventOf(InputRecord record) {
        Matcher id = ID.matcher(text(record.value()));
        if (!id.find()) {
            throw new AssertionError("A result of one step was refused by the next: " + text(record.value()));
        }
        return feed.written.get(Integer.parseInt(id.group(1)));
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
