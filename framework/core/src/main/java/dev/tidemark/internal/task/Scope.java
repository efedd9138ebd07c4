package dev.tidemark.internal.task;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.Stage;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** What the steps of one task share: the time, the record in hand, and the output that awaits the next commit. */
final class Scope {
    /** What an output record weighs beyond its bytes. */
    private static final int RECORD_OVERHEAD = 100;

    final TaskEnvironment environment;
    final TidemarkSettings settings;
    final Stage stage;
    final int partition;
    final Quarantine quarantine;
    final Rejections rejections;

    long now;

    /** Records and firings left in this slice of work. */
    int budget;

    /** Whether some operator has firings left over, which come before any further input. */
    boolean firing;

    /** Wall time of the last usable source record, or else of opening the task. */
    long lastRecordAt;

    boolean idle;
    Urgency urgency = Urgency.NONE;

    /** The input position being processed, and within a frame its entry. */
    long offset;

    int entry;

    /** Where the record in hand came from, one shuffle back at most. */
    String originTopic;

    int originPartition;
    long originOffset;

    /** The source record in hand, if any. */
    @Nullable
    RecordView source;

    /** The headers that came with the record in hand; null while a watermark or the clock causes results. */
    @Nullable
    Headers headers;

    /** The key of the stateful step that is emitting. */
    @Nullable
    Object key;

    /** The watermark of the channel that the record in hand came through. */
    long channelWatermark = Watermarks.START;

    /** Counts rejections, so that a step can tell whether a later one refused its record. */
    int rejected;

    Outputs outputs = new Outputs();
    List<String> printed = new ArrayList<>();
    long bufferedBytes;
    Counts counts = new Counts();

    Scope(TaskEnvironment environment, Stage stage, int partition, Quarantine quarantine) {
        this.environment = environment;
        this.settings = environment.plan().settings();
        this.stage = stage;
        this.partition = partition;
        this.quarantine = quarantine;
        this.originTopic = stage.topic();
        this.originPartition = partition;
        this.rejections = new Rejections(this);
    }

    void write(OutputRecord record) {
        outputs.add(record);
        bufferedBytes += RECORD_OVERHEAD + (record.value() == null ? 0 : record.value().length);
        commit(Urgency.ROUTINE);
    }

    void commit(Urgency wanted) {
        // Not stored unless it changes: this runs per record, and storing a reference costs a memory fence.
        if (wanted.compareTo(urgency) > 0) {
            urgency = wanted;
        }
    }

    String origin() {
        return "topic %s, partition %d, offset %d".formatted(originTopic, originPartition, originOffset);
    }
}
