package dev.tidemark.internal.status;

import dev.tidemark.internal.task.TaskId;
import java.util.HashMap;
import java.util.Map;

/**
 * The consumer group, as its coordinator describes it.
 *
 * @param takenAt wall time before the request was sent
 * @param hosts the address of each worker that is a member
 * @param assignment the worker of each task; it has gaps during a rebalance
 */
public record Membership(long takenAt, Map<String, String> hosts, Map<TaskId, String> assignment) {
    /** This, corrected by what the instance's own workers know sooner. */
    Membership with(Map<TaskId, String> owned) {
        Map<TaskId, String> corrected = new HashMap<>(assignment);
        corrected.putAll(owned);
        return new Membership(takenAt, hosts, corrected);
    }
}
