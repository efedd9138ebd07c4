package dev.tidemark.internal.plan;

import dev.tidemark.internal.operator.Watermarks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** What an upstream application has published about the time of one topic: which watermark holds from which offsets. */
public final class PublishedTime implements InstanceInput {
    /** Past this, every other mark is dropped, which only makes a replay move in larger steps. */
    private static final int MAX_MARKS = 8192;

    private final String dataTopic;
    private final String application;
    private final Map<Publisher, WatermarkEntry> newest = new HashMap<>();

    /** Both their watermarks and their offsets rise. */
    private final List<Mark> marks = new ArrayList<>();

    private final List<Long> ends = new ArrayList<>();
    private String topicId = "";
    private @Nullable Slowest slowest;

    private record Publisher(String stage, int task) {}

    private record Mark(long watermark, List<Long> offsets) {
        /** A partition that the publisher did not know has none of its records. */
        long offsetOf(int partition) {
            return partition < offsets.size() ? offsets.get(partition) : 0;
        }
    }

    /** The upstream task that holds time back. */
    public record Slowest(String stage, int task, long watermark, boolean idle) {}

    PublishedTime(String dataTopic, String application) {
        this.dataTopic = dataTopic;
        this.application = application;
    }

    @Override
    public String topic() {
        return WatermarkEntry.companionOf(dataTopic);
    }

    public String dataTopic() {
        return dataTopic;
    }

    public String application() {
        return application;
    }

    @Override
    public synchronized void open(Layout layout) {
        topicId = layout.idOf(dataTopic);
    }

    @Override
    public synchronized void accept(byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
        WatermarkEntry entry = value == null ? null : WatermarkEntry.decode(dataTopic, value);
        // The offsets of a deleted topic of the same name say nothing about this one.
        if (entry == null
                || !entry.application().equals(application)
                || !entry.topicId().equals(topicId)) {
            return;
        }
        newest.put(new Publisher(entry.stage(), entry.task()), entry);
        for (int partition = 0; partition < entry.offsets().size(); partition++) {
            if (partition == ends.size()) {
                ends.add(0L);
            }
            ends.set(partition, Math.max(ends.get(partition), entry.offsets().get(partition)));
        }
        slowest = slowestOf(entry.publishers());
        if (slowest.watermark()
                > (marks.isEmpty()
                        ? Watermarks.START
                        : marks.get(marks.size() - 1).watermark())) {
            thinOut();
            marks.add(new Mark(slowest.watermark(), List.copyOf(ends)));
        }
    }

    private Slowest slowestOf(Map<String, Integer> publishers) {
        Slowest found = null;
        for (Map.Entry<String, Integer> stage : publishers.entrySet()) {
            for (int task = 0; task < stage.getValue(); task++) {
                WatermarkEntry entry = newest.get(new Publisher(stage.getKey(), task));
                if (entry == null) {
                    return new Slowest(stage.getKey(), task, Watermarks.START, false);
                }
                if (found == null || entry.watermark() < found.watermark()) {
                    found = new Slowest(stage.getKey(), task, entry.watermark(), entry.idle());
                }
            }
        }
        return Objects.requireNonNull(found);
    }

    private void thinOut() {
        if (marks.size() == MAX_MARKS) {
            for (int kept = 0; kept < MAX_MARKS / 2; kept++) {
                marks.set(kept, marks.get(2 * kept + 1));
            }
            marks.subList(MAX_MARKS / 2, MAX_MARKS).clear();
        }
    }

    /** The watermark of a reader that has processed all records of {@code partition} before {@code position}. */
    public synchronized long watermarkAt(int partition, long position) {
        int reached = 0;
        int unreached = marks.size();
        while (reached < unreached) {
            int middle = (reached + unreached) >>> 1;
            if (marks.get(middle).offsetOf(partition) <= position) {
                reached = middle + 1;
            } else {
                unreached = middle;
            }
        }
        return reached == 0 ? Watermarks.START : marks.get(reached - 1).watermark();
    }

    /** Null until the application has published anything. */
    public synchronized @Nullable Slowest slowest() {
        return slowest;
    }
}
