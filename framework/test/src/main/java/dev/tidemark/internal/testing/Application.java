package dev.tidemark.internal.testing;

import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.dsl.JobBuilder;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Planner;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.time.TimeSettings;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The life of an application under test: it is deployed, crashes, is deployed again, and is closed. */
final class Application {
    private static final int SHUFFLE_PARTITIONS = 3;

    private final MemoryLog log;
    private final ManualClock clock;
    private final Consumer<String> printer;
    private final EngineOptions options;
    private final StoreBackend disk;
    private final int defaultPartitions;
    private List<Pipeline> pipelines;
    private TidemarkSettings settings;
    private @Nullable Deployment deployment;
    private boolean running;
    private boolean closed;

    Application(TimelineBuilder start, MemoryLog log, ManualClock clock, Consumer<String> printer) {
        this.log = log;
        this.clock = clock;
        this.printer = printer;
        this.options = start.options;
        this.disk = options.disk().get();
        this.defaultPartitions = start.defaultPartitions;
        this.pipelines = start.pipelines;
        this.settings = start.settings;
    }

    List<Pipeline> pipelines() {
        return pipelines;
    }

    TidemarkSettings settings() {
        return settings;
    }

    /** The last deployment that was accepted, whether or not it still runs. */
    Deployment deployment() {
        return Objects.requireNonNull(deployment);
    }

    Plan plan() {
        return deployment().plan();
    }

    boolean running() {
        return running;
    }

    boolean closed() {
        return closed;
    }

    void checkRunning() {
        if (!running) {
            throw new IllegalStateException("The application is not running. Call restart() first.");
        }
    }

    /** If it is refused, the application is left crashed, with the pipelines and settings that it had. */
    void deploy(List<Pipeline> newPipelines, TidemarkSettings newSettings) {
        if (closed) {
            throw new IllegalStateException("The test pipeline is closed.");
        }
        crash();
        Plan plan = Planner.plan(JobBuilder.declare(newPipelines), withTestDefaults(newSettings), options.fastPaths());
        plan.inputTopics().stream()
                .filter(topic -> log.partitions(topic) == 0)
                .forEach(topic -> log.grow(topic, defaultPartitions));
        deployment = new Deployment(plan, log, disk, clock::now, options.budget(), options.bundling(), printer);
        pipelines = newPipelines;
        settings = newSettings;
        running = true;
    }

    private static TidemarkSettings withTestDefaults(TidemarkSettings given) {
        return given.toBuilder()
                .bounded(false)
                .shufflePartitions(given.shufflePartitions() > 0 ? given.shufflePartitions() : SHUFFLE_PARTITIONS)
                .time(given.time().orElse(TimeSettings.defaults().withMaxFutureSkew(Duration.ZERO)))
                .build();
    }

    /** A failure crashes the application, as it would stop a service. */
    void run(Consumer<Deployment> action) {
        try {
            action.accept(deployment());
        } catch (RuntimeException | Error e) {
            crash();
            throw e;
        }
    }

    void crash() {
        running = false;
        if (deployment != null) {
            deployment.crash();
        }
    }

    void close() {
        if (!closed) {
            closed = true;
            crash();
            disk.close();
        }
    }
}
