package dev.tidemark.internal.status;

import dev.tidemark.internal.task.TaskId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The whole application as one instance sees it. Times are epoch milliseconds, and null where there is none.
 *
 * @param seenAt when the tasks' progress was read
 * @param history one sample a second, oldest first
 */
public record Status(
        String application,
        String instance,
        long seenAt,
        InstanceHealth health,
        Summary explanation,
        List<StageStatus> stages,
        List<Sample> history) {

    /** See {@link Explanation}. */
    public record Summary(String cause, String sentence, String advice, List<TaskId> path) {}

    /**
     * One stage.
     *
     * @param inputs the topics of the stages that feed it
     * @param watermark the lowest of its tasks; idle source partitions only count if all are idle
     * @param lag unread offsets: records of a source, frames of a shuffle
     * @param late with {@code deadLettered}, counted since each task was last taken over
     */
    public record StageStatus(
            String name,
            String topic,
            boolean source,
            String steps,
            List<String> inputs,
            List<String> sinks,
            @Nullable Long watermark,
            @Nullable Long nextEventTime,
            double recordsInPerSecond,
            double recordsOutPerSecond,
            long lag,
            long openWindows,
            long stateBytes,
            long late,
            long deadLettered,
            @Nullable Long outOfOrdernessMillis,
            @Nullable Long suggestedOutOfOrdernessMillis,
            List<TaskStatus> tasks) {}

    /**
     * One task.
     *
     * @param state the label of a {@link Cause}
     * @param restored from 0 to 1, known only to the instance that restores it
     */
    public record TaskStatus(
            int partition,
            String state,
            @Nullable String instance,
            @Nullable String worker,
            @Nullable Long watermark,
            long lag,
            double recordsInPerSecond,
            @Nullable Double restored) {}

    /** The application at one moment; {@code lag} is that of the sources. */
    public record Sample(
            long at, long lag, double recordsInPerSecond, double latePerSecond, double deadLetteredPerSecond) {}
}
