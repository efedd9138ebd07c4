package dev.tidemark.simulation;

import dev.tidemark.internal.codec.Json;
import dev.tidemark.internal.task.OutputRecord;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.internal.testing.MemoryLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Writes the source topics, each partition at its own pace, and remembers what it wrote. All timestamps are even. */
final class Feed {
    private static final long FAR_AHEAD = 1_000_000;

    final List<Event> written = new ArrayList<>();
    final List<TaskId> partitions = new ArrayList<>();
    final long disorder;
    private final Map<TaskId, Long> largest = new HashMap<>();
    private final Map<TaskId, Long> floor = new HashMap<>();
    private final MemoryLog log;
    private final Random random;
    private final boolean keysStayInPartition;
    private final boolean hasTable;
    private final List<Event.Flaw> flaws =
            new ArrayList<>(List.of(Event.Flaw.UNDECODABLE, Event.Flaw.NULL_KEY, Event.Flaw.FAILS_IN_MAP));

    Feed(MemoryLog log, Random random, Scenario scenario, int partitionsPerTopic, boolean failInState) {
        this.log = log;
        this.random = random;
        this.disorder = 2L * random.nextInt(0, 15);
        this.keysStayInPartition = scenario.has(Scenario.Trait.PARTITIONED) || scenario.has(Scenario.Trait.TABLE);
        this.hasTable = scenario.has(Scenario.Trait.TABLE);
        if (failInState) {
            flaws.add(Event.Flaw.FAILS_IN_STATE);
        }
        for (String topic : scenario.has(Scenario.Trait.TWO_TOPICS) ? List.of("a", "b") : List.of("a")) {
            log.grow(topic, partitionsPerTopic);
            IntStream.range(0, partitionsPerTopic).forEach(partition -> partitions.add(new TaskId(topic, partition)));
        }
    }

    /** Writes a record within the declared disorder, and now and then a bad one. */
    void orderly(TaskId partition) {
        Event.Flaw flaw = random.nextInt(10) == 0 ? flaws.get(random.nextInt(flaws.size())) : Event.Flaw.NONE;
        long front = floor.getOrDefault(partition, -100L);
        long ts = front + 2 * random.nextLong(-disorder / 2, 10);
        // A bad record that moved time would make the good ones after it late.
        write(partition, flaw == Event.Flaw.NONE || flaw == Event.Flaw.FAILS_IN_STATE ? ts : ts + FAR_AHEAD, flaw);
    }

    void straggler(TaskId partition) {
        write(partition, floor.getOrDefault(partition, -100L) - disorder - 2L * random.nextInt(1, 50), Event.Flaw.NONE);
    }

    /** Writes a record to each partition that takes it ahead of every watermark so far. */
    void catchUp(List<TaskId> returning) {
        long front = floor.values().stream().max(Long::compare).orElse(-100L) + 2;
        returning.forEach(partition -> write(partition, front, Event.Flaw.NONE));
    }

    private void write(TaskId partition, long ts, Event.Flaw flaw) {
        String key = "" + "xy".charAt(random.nextInt(2)) + random.nextInt(2)
                + (keysStayInPartition ? partition.partition() : "");
        Event event = new Event(
                written.size(),
                partition.topic(),
                partition.partition(),
                flaw == Event.Flaw.NULL_KEY ? null : key,
                ts,
                flaw);
        byte[] json = Json.bytes(event);
        byte[] value = flaw == Event.Flaw.UNDECODABLE ? Arrays.copyOf(json, json.length - 2) : json;
        log.append(
                hasTable && partition.topic().equals("b")
                        ? TableScenarios.row(event, value)
                        : new OutputRecord(partition.topic(), partition.partition(), 0L, null, value, null),
                0);
        written.add(event);
        if (event.reachesState()) {
            floor.merge(partition, ts, Math::max);
        }
        if (flaw == Event.Flaw.NONE) {
            largest.merge(partition, ts, Math::max);
        }
    }

    /** The watermark that the partition's good records have earned. */
    long earned(TaskId partition) {
        return largest.containsKey(partition) ? largest.get(partition) - disorder - 1 : Long.MIN_VALUE;
    }
}
