package dev.tidemark.spring;

import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.dsl.JobBuilder;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Planner;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.status.Evidence;
import dev.tidemark.internal.status.InstanceHealth;
import dev.tidemark.internal.status.Status;
import dev.tidemark.internal.status.StatusReport;
import dev.tidemark.internal.task.Activity;
import dev.tidemark.internal.task.ClusterView;
import dev.tidemark.internal.task.Progress;
import dev.tidemark.internal.task.TaskId;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Statuses for the page to show, worked out by the real explainer from made-up progress. */
final class Statuses {
    static final Pipeline PIPELINE = job -> job.source("purchases", String.class)
            .keyBy(String::trim)
            .timeWindow(Duration.ofHours(1))
            .reduce(String::concat)
            .to("hourly-spend");

    private static final Plan PLAN = Planner.plan(
            JobBuilder.declare(List.of(PIPELINE)),
            TidemarkSettings.builder("hourly-spend").build(),
            true);
    private static final long NOW = Instant.parse("2024-01-01T13:00:30Z").toEpochMilli();
    private static final long WINDOW_END = NOW - 30_000;
    private static final int SLOWEST = 2;

    private Statuses() {}

    static Status healthy(int partitions) {
        return status(partitions, false, Map.of(), new InstanceHealth(true, true, "Running"));
    }

    static Status stalled(int partitions) {
        return status(partitions, true, Map.of(), new InstanceHealth(true, true, "Running"));
    }

    static Status restoring() {
        TaskId task = new TaskId(PLAN.stages().get(1).topic(), 1);
        return status(
                4,
                false,
                Map.of(task, 0.37),
                new InstanceHealth(true, false, "Restoring 1 task: 1.3 M changelog records to go"));
    }

    private static Status status(
            int partitions, boolean stalled, Map<TaskId, Double> restoring, InstanceHealth health) {
        StatusReport report = new StatusReport(new Evidence(
                PLAN,
                view(partitions, stalled, NOW),
                view(partitions, stalled, NOW - 5000),
                null,
                Set.of(),
                restoring));
        Random random = new Random(1);
        List<Status.Sample> history = IntStream.range(0, 120)
                .mapToObj(i -> new Status.Sample(
                        NOW - (120 - i) * 1000L,
                        200 + random.nextInt(300),
                        5000,
                        i % 40 < 6 ? random.nextInt(9) : 0,
                        0))
                .toList();
        return report.status("3f9c2a71b0de", health, report.explanation(), history);
    }

    private static ClusterView view(int partitions, boolean stalled, long at) {
        Random random = new Random(2);
        long minimum = WINDOW_END - (stalled ? 9000 : 42_000);
        List<ClusterView.Partition> sources = new ArrayList<>();
        for (int partition = 0; partition < partitions; partition++) {
            boolean slowest = partition == SLOWEST;
            long lastRecordAt = slowest && stalled ? NOW - 18_000 : at;
            long watermark = slowest ? minimum : minimum + 3000 + random.nextInt(24_000);
            sources.add(
                    task(partition, watermark, lastRecordAt, Activity.Input.ofSource(lastRecordAt), Watermarks.END));
        }
        Stage window = PLAN.stages().get(1);
        Activity.Input holder = Activity.Input.ofShuffle(window.inputs().get(0).id(), SLOWEST);
        List<ClusterView.Partition> windows = IntStream.range(0, Math.min(partitions, 32))
                .mapToObj(partition -> task(partition, minimum, at, holder, WINDOW_END - 1))
                .toList();
        return new ClusterView(at, Map.of("purchases", sources, window.topic(), windows));
    }

    private static ClusterView.Partition task(int partition, long watermark, long at, Activity.Input input, long due) {
        long records = at - NOW + 100_000;
        long windows = due == Watermarks.END ? 0 : 310;
        String owner = partition % 2 == 0 ? "hourly-spend@3f9c2a71b0de-0" : "hourly-spend@a41d07c9e852-0";
        Activity activity = new Activity(at, 0, input, due, windows, windows * 90, records, 0, windows / 100, 0, 8200);
        return new ClusterView.Partition(
                records, records, new Progress(watermark, false, false, false, true, 0, 0, owner, "", activity));
    }
}
