package dev.tidemark.internal.testing;

import dev.tidemark.internal.plan.GlobalRows;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.query.Excerpt;
import dev.tidemark.internal.query.QueriedStep;
import dev.tidemark.internal.query.Question;
import dev.tidemark.internal.query.StateSource;
import dev.tidemark.internal.task.TaskId;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The state of whichever deployment a timeline runs at the moment. */
record TimelineState(Supplier<Deployment> deployment, MemoryLog log, LongSupplier clock) implements StateSource {
    @Override
    public int partitionsOf(Stage stage) {
        return log.partitions(stage.topic());
    }

    @Override
    public Excerpt ask(QueriedStep step, Question question) {
        return step.excerpt(
                question,
                deployment
                        .get()
                        .task(new TaskId(step.stage().topic(), question.partition()))
                        .store());
    }

    @Override
    public void awaitCurrent(GlobalRows<?, ?> table) {
        deployment.get().readInstanceInputs(Set.of());
    }

    @Override
    public long now() {
        return clock.getAsLong();
    }
}
