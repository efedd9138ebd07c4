package dev.tidemark.internal.status;

import dev.tidemark.internal.codec.Text;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.PublishedTime;
import dev.tidemark.internal.task.TaskId;
import java.util.List;

/** Explains a wait for a source partition whose time comes from another application. */
final class UpstreamSentences {
    private UpstreamSentences() {}

    /** {@code silent} is whether the partition is read to its end, and has been for a while. */
    static Explanation of(
            String application, PublishedTime upstream, boolean silent, String nextFiring, List<TaskId> path) {
        PublishedTime.Slowest slowest = upstream.slowest();
        String name = upstream.application();
        String state;
        String advice;
        if (slowest == null) {
            state = "it has published no watermark for " + upstream.dataTopic();
            advice = "Check that %s runs, and that its sink is declared withWatermarks().".formatted(name);
        } else {
            String task = Text.printable(slowest.stage(), 300) + "-" + slowest.task();
            state = slowest.watermark() == Watermarks.START
                    ? "its task %s has no event time yet".formatted(task)
                    : slowest.watermark() == Watermarks.END
                            ? "its time has ended"
                            : "its event time is %s, set by its task %s"
                                    .formatted(Words.time(slowest.watermark()), task);
            state += slowest.idle() ? ", whose input is idle" : "";
            advice = slowest.idle()
                    ? "Send newer records to %s, or set tidemark.time.when-quiet=advance there.".formatted(name)
                    : "The status of %s says what it waits for.".formatted(name);
        }
        return new Explanation(
                silent ? Cause.SILENT : Cause.FLOWING,
                "%s waits for the upstream application %s: %s".formatted(application, name, state),
                (nextFiring + " " + advice).strip(),
                path,
                name,
                // Between two windows of the upstream application its topic is silent, although time moves.
                silent && (slowest == null || (slowest.idle() && !nextFiring.isEmpty())));
    }
}
