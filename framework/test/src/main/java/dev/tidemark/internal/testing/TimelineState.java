package dev.tidemark.internal.testing;

import dev.tidemark.internal.plan.GlobalRows;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.query.Excerpt;
import dev.tidemark.internal.query.QueriedStep;
import dev.tidemark.internal.query.Question;
import dev.tidemark.internal.query.StateSource;
import dev.tidemark.queries.StateUnavailableException;
import java.util.Set;

/** The state of whichever deployment a timeline runs at the moment. */
record TimelineState(Application application, MemoryLog log, ManualClock clock) implements StateSource {
    @Override
    public int partitionsOf(Stage stage) {
        return log.partitions(stage.topic());
    }

    @Override
    public Excerpt ask(QueriedStep step, Question question) {
        return step.excerpt(
                question, running().task(step.taskOf(question)).task().store());
    }

    @Override
    public void awaitCurrent(GlobalRows<?, ?> table) {
        running().readInstanceInputs(Set.of());
    }

    @Override
    public long now() {
        return clock.now();
    }

    private Deployment running() {
        if (!application.running()) {
            throw new StateUnavailableException("The application is not running.");
        }
        return application.deployment();
    }
}
