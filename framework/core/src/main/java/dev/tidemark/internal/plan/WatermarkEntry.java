package dev.tidemark.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tidemark.internal.Checks;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.CorruptDataException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One record of a topic's companion {@code <topic>-watermarks}: a task of the publishing application promises that all
 * its records up to {@code watermark} lie before {@code offsets}. An entry needs no earlier one, so any may be lost.
 *
 * @param topic the topic of the data, whose id is {@code topicId}
 * @param idle whether the task's own input is idle
 * @param publishers every stage of the application that writes the topic, with its number of tasks
 * @param offsets by partition of the topic
 */
public record WatermarkEntry(
        String topic,
        String application,
        String stage,
        int task,
        long watermark,
        boolean idle,
        Map<String, Integer> publishers,
        String topicId,
        List<Long> offsets) {
    /** The header in which each record of the data carries its event time, as decimal text. */
    public static final String EVENT_TIME_HEADER = "tidemark-event-time";

    private static final int VERSION = 1;
    private static final int MAX_TASKS = 100_000;
    private static final long SLOT_MILLIS = Duration.ofMinutes(1).toMillis();
    private static final long SLOTS = Duration.ofDays(7).toMinutes();

    public static String companionOf(String topic) {
        return Checks.name(topic + "-watermarks", "The watermark topic");
    }

    /** The entry once it is known where the data ends. */
    public WatermarkEntry behind(String id, List<Long> ends) {
        return new WatermarkEntry(topic, application, stage, task, watermark, idle, publishers, id, ends);
    }

    /** Keys go round a ring, so compaction leaves each task one entry for each minute of the week at most. */
    public byte[] key(long now) {
        return "%s/%s/%s/%s"
                .formatted(application, stage, task, Math.floorMod(now / SLOT_MILLIS, SLOTS))
                .getBytes(UTF_8);
    }

    public byte[] encode() {
        ByteWriter out = new ByteWriter(128);
        out.writeByte(VERSION);
        out.writeString(application);
        out.writeString(stage);
        out.writeVarInt(task);
        out.writeLong(watermark);
        out.writeBoolean(idle);
        out.writeVarInt(publishers.size());
        publishers.forEach((name, tasks) -> {
            out.writeString(name);
            out.writeVarInt(tasks);
        });
        out.writeString(topicId);
        out.writeVarInt(offsets.size());
        offsets.forEach(out::writeVarLong);
        return out.toByteArray();
    }

    public static WatermarkEntry decode(String topic, byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        in.expectVersion("watermark entry", VERSION);
        String application = in.readString();
        String stage = in.readString();
        int task = in.readVarInt();
        long watermark = in.readLong();
        boolean idle = in.readBoolean();
        Map<String, Integer> publishers = new TreeMap<>();
        for (int left = in.readCount(); left > 0; left--) {
            publishers.put(in.readString(), in.readVarInt());
        }
        if (publishers.isEmpty() || publishers.values().stream().anyMatch(tasks -> tasks < 1 || tasks > MAX_TASKS)) {
            throw new CorruptDataException("a watermark entry has no valid list of publishers");
        }
        String topicId = in.readString();
        List<Long> offsets = new ArrayList<>();
        for (int left = in.readCount(); left > 0; left--) {
            offsets.add(in.readVarLong());
        }
        return new WatermarkEntry(topic, application, stage, task, watermark, idle, publishers, topicId, offsets);
    }
}
