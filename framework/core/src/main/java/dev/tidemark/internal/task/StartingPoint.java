package dev.tidemark.internal.task;

import dev.tidemark.TidemarkException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides where a task starts reading. Its checkpoint is the truth; the group's offset only tells what tools did. */
public final class StartingPoint {
    public static final String RESET =
            "reset the application with --tidemark.reset=preview and then --tidemark.reset=execute";

    private static final Logger LOG = LoggerFactory.getLogger(StartingPoint.class);

    private StartingPoint() {}

    /**
     * Returns the offset to read from.
     *
     * @param group the offset that the consumer group holds, and the progress with it if Tidemark committed it
     * @param earliest the first offset that the partition still has
     * @throws TidemarkException if going on would lose records or count them twice
     */
    public static long of(
            TaskId task, String topicId, @Nullable Checkpoint checkpoint, ClusterView.Partition group, long earliest) {
        long committed = group.committedOffset();
        if (checkpoint == null) {
            if (group.progress() != null) {
                throw new TidemarkException(
                        "Partition %s was read up to offset %d, but its changelog holds no state: that topic was deleted or emptied."
                                .formatted(task, committed),
                        "To compute the state again, " + RESET + ".");
            }
            return committed < 0 ? earliest : within(task, committed, earliest, group.endOffset());
        }
        if (!checkpoint.topicId().equals(topicId)) {
            throw recreated(task.topic());
        }
        long next = checkpoint.nextOffset();
        // A tool erases the progress. With it, the offset is merely older than the checkpoint, which a later owner
        // wrote.
        if (committed >= 0 && committed < next && group.progress() == null) {
            throw new TidemarkException(
                    "The offset of %s was moved back to %d, but the state includes all records before %d, which would count twice."
                            .formatted(task, committed, next),
                    "Set the group's offset to %d again to go on. To reprocess, %s.".formatted(next, RESET));
        }
        if (committed > next) {
            if (group.progress() != null) {
                throw new TidemarkException(
                        "Partition %s was read up to offset %d, but its changelog ends at offset %d: Kafka has lost state."
                                .formatted(task, committed, next),
                        "To compute the state again, " + RESET + ".");
            }
            LOG.warn(
                    "The offset of {} was moved forward from {} to {}; the records between are skipped.",
                    task,
                    next,
                    committed);
        }
        return within(task, Math.max(committed, next), earliest, group.endOffset());
    }

    private static long within(TaskId task, long offset, long earliest, long end) {
        if (offset < earliest || offset > end) {
            throw outOfRange(task, offset);
        }
        return offset;
    }

    private static TidemarkException outOfRange(TaskId task, long offset) {
        return new TidemarkException(
                "Partition %s no longer has offset %d, where reading should go on: records were deleted before they were read."
                        .formatted(task, offset),
                "To accept the loss, move the group's offset forward with kafka-consumer-groups --reset-offsets --to-earliest"
                        + " for that partition. Otherwise " + RESET + ".");
    }

    public static TidemarkException recreated(String topic) {
        return new TidemarkException(
                "Topic '%s' was deleted and created again, so the stored offsets and state do not belong to it."
                        .formatted(topic),
                "To start over on the new topic, " + RESET + ".");
    }

    public static TidemarkException timeHasEnded(String application) {
        return new TidemarkException(
                "The time of application '%s' has ended: a bounded run closed all its windows, so every further record would be late."
                        .formatted(application),
                "Start under another application name, or " + RESET + ".");
    }
}
