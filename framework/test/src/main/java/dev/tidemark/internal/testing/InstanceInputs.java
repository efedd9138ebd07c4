package dev.tidemark.internal.testing;

import dev.tidemark.internal.plan.WatermarkEntry;
import dev.tidemark.internal.task.InputRecord;
import dev.tidemark.internal.task.InstanceFeed;
import dev.tidemark.internal.task.OutputRecord;
import dev.tidemark.internal.task.TaskId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Feeds global tables and published watermarks from the log, as an instance's reader does from Kafka. */
final class InstanceInputs {
    private final InstanceFeed feed;
    private final MemoryLog log;
    private final Map<TaskId, Long> positions = new HashMap<>();

    InstanceInputs(InstanceFeed feed, MemoryLog log) {
        this.feed = feed;
        this.log = log;
    }

    void catchUp(Set<TaskId> paused, long now) {
        for (String topic : feed.topics()) {
            for (int partition = 0; partition < log.partitions(topic); partition++) {
                TaskId id = new TaskId(topic, partition);
                if (!paused.contains(id)) {
                    positions.put(id, read(id, now));
                }
            }
        }
    }

    private long read(TaskId id, long now) {
        List<InputRecord> records = new ArrayList<>();
        long end = log.partition(id.topic(), id.partition())
                .read(positions.getOrDefault(id, 0L), Integer.MAX_VALUE, records::add);
        for (InputRecord record : records) {
            if (!feed.offer(id, record, now)) {
                return record.offset();
            }
        }
        return end;
    }

    /** The record that publishes {@code entry} behind all that its topic holds now. */
    static OutputRecord recordOf(WatermarkEntry entry, MemoryLog log, long now) {
        List<Long> ends = IntStream.range(0, log.partitions(entry.topic()))
                .mapToObj(partition -> log.partition(entry.topic(), partition).endOffset())
                .toList();
        byte[] value = entry.behind(entry.topic(), ends).encode();
        return new OutputRecord(WatermarkEntry.companionOf(entry.topic()), 0, null, entry.key(now), value, null);
    }
}
