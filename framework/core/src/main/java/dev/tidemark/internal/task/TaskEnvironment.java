package dev.tidemark.internal.task;

import dev.tidemark.internal.plan.Layout;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.store.Bundling;
import java.util.function.Consumer;

/**
 * What the tasks of one worker share.
 *
 * @param owner names the worker in {@link Progress}
 * @param printer takes the lines of {@code print()}
 */
public record TaskEnvironment(
        Plan plan,
        Layout layout,
        String owner,
        Consumer<String> printer,
        ThrottledLog log,
        Bundling bundling,
        SharedPartials partials) {

    public TaskEnvironment(Plan plan, Layout layout, String owner, Consumer<String> printer, ThrottledLog log) {
        this(plan, layout, owner, printer, log, Bundling.among(layout.statefulTasks(plan)), new SharedPartials());
    }
}
