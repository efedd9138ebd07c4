package dev.tidemark.internal.status;

import dev.tidemark.internal.task.TaskId;
import java.util.List;

/**
 * Why time stands where it does.
 *
 * @param advice what to do about it, or empty
 * @param path the tasks from one that waits back to the culprit, which comes last; empty if there is none
 * @param subject with the cause, tells one stall from another while the numbers in the sentence change
 * @param notable whether it is more than the ordinary wait for a window to end
 */
public record Explanation(
        Cause cause, String sentence, String advice, List<TaskId> path, String subject, boolean notable) {
    /** One that no task is to blame for, and that is logged elsewhere if at all. */
    static Explanation plain(Cause cause, String sentence, String advice) {
        return new Explanation(cause, sentence, advice, List.of(), "", false);
    }
}
