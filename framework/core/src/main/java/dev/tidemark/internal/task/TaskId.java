package dev.tidemark.internal.task;

/** The partition that a task reads. */
public record TaskId(String topic, int partition) {
    @Override
    public String toString() {
        return topic + "-" + partition;
    }
}
