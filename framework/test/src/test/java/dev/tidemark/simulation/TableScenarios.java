package dev.tidemark.simulation;

import static dev.tidemark.simulation.Scenarios.line;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tidemark.internal.task.OutputRecord;
import dev.tidemark.streams.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** A stream that joins a table. */
final class TableScenarios {
    private TableScenarios() {}

    static Scenario join(Random random) {
        boolean outer = random.nextBoolean();
        return new Scenario(
                        "table join, outer " + outer,
                        in -> {
                            Table<String, Event> table = in.job()
                                    .table("b", String.class, Event.class)
                                    .timestamps(row ->
                                            row.unless(Event.Flaw.FAILS_IN_MAP).ts());
                            return outer
                                    ? in.keyed("a").leftJoin(table, TableScenarios::pair)
                                    : in.keyed("a").join(table, TableScenarios::pair);
                        },
                        events -> joined(events, outer))
                .with(Scenario.Trait.TWO_TOPICS, Scenario.Trait.TABLE);
    }

    static OutputRecord row(Event event, byte[] value) {
        byte[] key = event.key() == null ? null : event.key().getBytes(UTF_8);
        return deletes(event)
                ? new OutputRecord(event.topic(), event.partition(), event.ts(), key, null, null)
                : new OutputRecord(event.topic(), event.partition(), 0L, key, value, null);
    }

    /** A deletion's time is its Kafka timestamp, which cannot be negative. */
    private static boolean deletes(Event event) {
        return event.flaw() == Event.Flaw.NONE && event.ts() >= 0 && event.id() % 3 == 0;
    }

    private static List<String> joined(List<Event> events, boolean outer) {
        List<String> lines = new ArrayList<>();
        for (Event record : Scenarios.ofTopic("a", events)) {
            Event row = Scenarios.ofTopic("b", events).stream()
                    .filter(version -> version.key().equals(record.key()) && version.ts() <= record.ts())
                    .max(Comparator.comparingLong(Event::ts).thenComparingLong(Event::id))
                    .filter(version -> !deletes(version))
                    .orElse(null);
            if (row != null || outer) {
                lines.add(pair(record, row));
            }
        }
        return lines;
    }

    private static String pair(Event record, Event row) {
        return line(record.id(), row == null ? null : row.id());
    }
}
