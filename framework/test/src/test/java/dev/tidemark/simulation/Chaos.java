package dev.tidemark.simulation;

import dev.tidemark.internal.store.Bundling;
import dev.tidemark.internal.store.StoreBackend;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.internal.testing.Deployment;
import dev.tidemark.internal.testing.HostedTask;
import dev.tidemark.internal.testing.MemoryLog;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** Drives the tasks in a random order, with every fault that a worker can meet, and watches their watermarks. */
final class Chaos {
    /** As many as the worker can have under way. */
    private static final int STALE_VIEWS = 2;

    private final Deployment deployment;
    private final MemoryLog log;
    private final Random random;
    private final AtomicLong clock;
    private final List<StoreBackend> disks;
    private final int faultPercent;
    private final Map<TaskId, Deque<ClusterView>> viewsUnderWay = new HashMap<>();
    private final Map<TaskId, Long> watermarks = new HashMap<>();
    private boolean inputEnds;

    Chaos(Deployment deployment, MemoryLog log, Random random, AtomicLong clock, List<StoreBackend> disks) {
        this.deployment = deployment;
        this.log = log;
        this.random = random;
        this.clock = clock;
        this.disks = disks;
        this.faultPercent = List.of(0, 2, 5, 15).get(random.nextInt(4));
    }

    /** Limits so small that a short run makes bundles, outgrows them and settles them. */
    static Bundling bundling(Random random) {
        return new Bundling(random.nextInt(1, 5), random.nextInt(3_000), random.nextInt(5_000));
    }

    /** From now on each source partition ends its time once it is read, as in a bounded run. */
    void endInput() {
        inputEnds = true;
    }

    /** Makes some moves. One task may hardly get any, so that the others race ahead of it. */
    void run(int moves) {
        List<HostedTask> tasks = deployment.tasks();
        int slow = random.nextInt(2 * tasks.size());
        for (int move = 0; move < moves; move++) {
            int chosen = random.nextInt(tasks.size());
            if (random.nextInt(25) == 0) {
                clock.addAndGet(random.nextInt(random.nextInt(10) == 0 ? 6_000 : 500));
            } else if (chosen != slow || random.nextInt(10) == 0) {
                move(tasks.get(chosen));
                checkWatermark(tasks.get(chosen));
            }
        }
    }

    private void move(HostedTask task) {
        if (random.nextInt(100) < faultPercent) {
            fault(task);
        } else if (task.committing()) {
            task.confirmCommit();
        } else {
            switch (random.nextInt(5)) {
                case 0 -> observe(task);
                case 1, 2 -> task.beginCommit(random.nextBoolean());
                default -> work(task);
            }
        }
    }

    private void fault(HostedTask task) {
        if (task.committing() && random.nextBoolean()) {
            task.commitUnheard();
        }
        switch (random.nextInt(5)) {
            case 0 -> task.crash();
            case 1 -> task.loseDisk();
            case 2 -> task.moveTo(disks.get(random.nextInt(disks.size())));
            default -> task.abort();
        }
    }

    private void work(HostedTask task) {
        if (inputEnds && task.stage().isSource()) {
            task.task().endAt(log.describe(task.id()).endOffset());
        }
        task.fetch(random.nextInt(8));
        task.work(random.nextInt(1, random.nextBoolean() ? 4 : 40));
    }

    private void observe(HostedTask task) {
        Deque<ClusterView> underWay = viewsUnderWay.computeIfAbsent(task.id(), id -> new ArrayDeque<>());
        underWay.add(deployment.view());
        int keep = random.nextInt(STALE_VIEWS + 1);
        if (underWay.size() > keep) {
            while (underWay.size() > keep + 1) {
                underWay.remove();
            }
            task.observe(underWay.remove());
        }
    }

    /** Lets everything finish without further faults. */
    void settle() {
        for (HostedTask task : deployment.tasks()) {
            if (task.committing()) {
                task.confirmCommit();
            }
        }
        viewsUnderWay.clear();
        deployment.settle(Set.of());
        deployment.tasks().forEach(this::checkWatermark);
    }

    private void checkWatermark(HostedTask task) {
        long watermark = log.describe(task.id()).watermark();
        Long before = watermarks.put(task.id(), watermark);
        if (before != null && watermark < before) {
            throw new AssertionError(
                    "The watermark of %s went back from %d to %d".formatted(task.id(), before, watermark));
        }
    }
}
