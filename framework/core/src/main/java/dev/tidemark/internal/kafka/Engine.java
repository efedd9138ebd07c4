package dev.tidemark.internal.kafka;

import dev.tidemark.TidemarkException;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.codec.Text;
import dev.tidemark.internal.plan.Layout;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.StartingPoint;
import dev.tidemark.internal.task.ThrottledLog;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnreleasedInstanceIdException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of an application: it deploys the plan, then runs the workers and the monitor until one of them ends. */
public final class Engine implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Engine.class);
    private static final Duration SHUTDOWN_PATIENCE = Duration.ofSeconds(25);
    private static final long REJOIN_PAUSE_MILLIS = 2000;
    private static final long RETRY_PAUSE_MILLIS = 200;

    private final Plan plan;
    private final EngineObserver observer;
    private final CompletableFuture<@Nullable Void> termination = new CompletableFuture<>();
    private final CountDownLatch stop = new CountDownLatch(1);
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private boolean started;

    public Engine(Plan plan, EngineObserver observer) {
        this.plan = plan;
        this.observer = observer;
    }

    public Plan plan() {
        return plan;
    }

    /** Completes once all threads have ended and all resources are released. */
    public CompletableFuture<@Nullable Void> termination() {
        return termination;
    }

    public synchronized void start() {
        if (started) {
            throw new IllegalStateException("An instance runs once; create a new one");
        }
        started = true;
        try {
            launch();
        } catch (RuntimeException e) {
            RuntimeException explained =
                    explained(e, "Kafka failed during start-up", "Check that the cluster is healthy, and start again.");
            failure.set(explained);
            release();
            throw explained;
        }
    }

    private void launch() {
        TidemarkSettings settings = plan.settings();
        // Refuses settings that do not go together before anything is created.
        new ClientConfigs(settings).member("any", 0);
        InstanceDirectory directory = keep(InstanceDirectory.claim(settings));
        Stores stores = keep(new Stores(settings, directory.path()));
        ClusterAdmin admin = keep(ClusterAdmin.connect(settings));
        keep(observer.clientOpened(admin.client()));
        Layout layout = patiently(() -> Deployment.deploy(plan, admin));
        ClusterView view = patiently(() -> admin.view(layout.partitions()));
        refuseIfEnded(view);

        Instance instance = new Instance(
                directory.id(),
                plan,
                layout,
                admin,
                stores,
                observer,
                new ThrottledLog(),
                settings.bounded() ? view : null);
        LOG.info(
                "Starting {} in {} time on {} thread(s){}:{}",
                settings.applicationId(),
                plan.characteristic().name().toLowerCase(Locale.ROOT),
                settings.threads(),
                settings.bounded() ? ", as a bounded run" : "",
                plan.describe().stream()
                        .map(line -> System.lineSeparator() + "  " + line)
                        .collect(Collectors.joining()));
        InstanceReader reader = plan.instanceInputs().isEmpty() ? null : keep(new InstanceReader(instance));
        if (reader != null) {
            reader.load();
        }
        observer.deployed(layout, instance.workerNames());
        observer.viewTaken(view);
        ClusterMonitor monitor = new ClusterMonitor(instance, view);
        List<Thread> workers = IntStream.range(0, settings.threads())
                .mapToObj(index -> spawn(instance.workerName(index), () -> work(instance, index, monitor)))
                .toList();
        if (reader != null) {
            spawn(settings.applicationId() + "-tables", () -> reader.follow(() -> stop.getCount() == 0));
        }
        Thread watcher = spawn(settings.applicationId() + "-monitor", monitor::run);
        new Thread(() -> supervise(workers, watcher), settings.applicationId() + "-supervisor").start();
    }

    /** A cluster that has just started, or is electing leaders, may fail a first request. */
    private <T> T patiently(Supplier<T> request) {
        long deadline =
                System.currentTimeMillis() + plan.settings().startupTimeout().toMillis();
        while (true) {
            try {
                return request.get();
            } catch (RetriableException e) {
                if (System.currentTimeMillis() > deadline || stopsWithin(RETRY_PAUSE_MILLIS)) {
                    throw e;
                }
            }
        }
    }

    private void refuseIfEnded(ClusterView view) {
        boolean sourceEnded = plan.stages().stream()
                .filter(Stage::isSource)
                .flatMap(stage -> view.of(stage).stream())
                .anyMatch(ClusterView.Partition::ended);
        // A bounded run that was cut short may go on.
        if (plan.settings().bounded() ? view.allEnded() : sourceEnded) {
            throw StartingPoint.timeHasEnded(plan.settings().applicationId());
        }
    }

    private void work(Instance instance, int index, ClusterMonitor monitor) {
        while (!stopsWithin(0)) {
            try {
                new Worker(instance, index, monitor, () -> stop.getCount() == 0).run();
            } catch (KafkaException e) {
                if (Failures.find(e, UnreleasedInstanceIdException.class) == null) {
                    throw e;
                }
                instance.log()
                        .warn(
                                "static id",
                                System.currentTimeMillis(),
                                () ->
                                        "The group still has a member with this instance's id; waiting for it to expire. If another instance"
                                                + " is running with it, give each its own tidemark.instance-id.");
                stopsWithin(REJOIN_PAUSE_MILLIS);
            }
        }
    }

    private boolean stopsWithin(long millis) {
        try {
            return stop.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    /** Starts a thread whose end, for whatever reason, stops the instance. */
    private Thread spawn(String name, Runnable body) {
        Thread thread = new Thread(
                () -> {
                    try {
                        body.run();
                    } catch (RuntimeException | Error e) {
                        if (!Thread.currentThread().isInterrupted()) {
                            failure.compareAndSet(
                                    null,
                                    explained(
                                            e,
                                            "Thread " + name + " failed",
                                            "Correct the cause and restart; it goes on from the last commit."));
                        }
                    } finally {
                        stop.countDown();
                    }
                },
                name);
        // The supervisor keeps the JVM alive; a worker that is stuck in user code must not.
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
        return thread;
    }

    private static TidemarkException explained(Throwable e, String problem, String fix) {
        TidemarkException known = e instanceof TidemarkException same ? same : Failures.explain(e, "");
        return known != null ? known : new TidemarkException(problem + ": " + Text.printable(e, 500) + ".", fix, e);
    }

    private void supervise(List<Thread> workers, Thread monitor) {
        stopsWithin(Long.MAX_VALUE);
        monitor.interrupt();
        if (!join(workers, SHUTDOWN_PATIENCE)) {
            LOG.warn(
                    "A worker did not stop within {} s; its uncommitted work is done again at the next start.",
                    SHUTDOWN_PATIENCE.toSeconds());
            workers.forEach(Thread::interrupt);
        }
        join(threads, Duration.ofSeconds(2));
        Throwable fatal = failure.get();
        if (fatal != null) {
            // The trace that helps is that of the user's own code, if any was involved.
            Throwable cause = fatal.getCause();
            LOG.error(
                    "{} has stopped. {}",
                    plan.settings().applicationId(),
                    fatal.getMessage(),
                    cause instanceof KafkaException || cause instanceof TidemarkException ? null : cause);
        } else {
            LOG.info("{} has stopped.", plan.settings().applicationId());
        }
        release();
    }

    private static boolean join(List<Thread> threads, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            for (Thread thread : threads) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return threads.stream().noneMatch(Thread::isAlive);
    }

    private <R extends AutoCloseable> R keep(R resource) {
        resources.push(resource);
        return resource;
    }

    private void release() {
        while (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } catch (Exception e) {
                LOG.warn("A resource did not close cleanly.", e);
            }
        }
        Throwable fatal = failure.get();
        try {
            observer.stopped(fatal);
        } finally {
            if (fatal == null) {
                termination.complete(null);
            } else {
                termination.completeExceptionally(fatal);
            }
        }
    }

    /** Commits, leaves the group and waits for that, unless called from one of the instance's own threads. */
    @Override
    public void close() {
        synchronized (this) {
            stop.countDown();
            if (!started) {
                started = true;
                release();
            }
        }
        if (!threads.contains(Thread.currentThread())) {
            termination.exceptionally(reportedAlready -> null).join();
        }
    }
}
