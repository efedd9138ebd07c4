package dev.tidemark.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.internal.codec.Json;
import dev.tidemark.internal.dsl.JobBuilder;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Planner;
import dev.tidemark.internal.store.Bundling;
import dev.tidemark.internal.task.OutputRecord;
import dev.tidemark.internal.task.RetryLaterException;
import dev.tidemark.internal.testing.Deployment;
import dev.tidemark.internal.testing.HostedTask;
import dev.tidemark.internal.testing.MemoryDisk;
import dev.tidemark.internal.testing.MemoryLog;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.KafkaSink;
import dev.tidemark.windows.Aggregates;
import java.net.ConnectException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;

/** Two partitions on one worker, moved by hand between their commits. */
class TiedTasksTest {

    record Click(String user) {}

    private final MemoryLog log = new MemoryLog();
    private final AtomicLong clock = new AtomicLong(1_000_000);
    private final Deployment deployment = deploy();
    private final HostedTask first = deployment.tasks().get(0);
    private final HostedTask second = deployment.tasks().get(1);

    /** Counts clicks, and copies them through a serializer whose service is down for the user {@code new}. */
    private Deployment deploy() {
        Pipeline pipeline = job -> {
            DataStream<Click> clicks = job.source("clicks", Click.class);
            clicks.keyBy(Click::user)
                    .timeWindow(Duration.ofMinutes(1))
                    .aggregate(Aggregates.count())
                    .to("counts");
            clicks.to(KafkaSink.<Click>topic("copies").withValue((topic, click) -> {
                if (click.user().equals("new")) {
                    throw new SerializationException("no schema", new ConnectException("refused"));
                }
                return new byte[1];
            }));
        };
        log.grow("clicks", 2);
        Plan plan = Planner.plan(
                JobBuilder.declare(List.of(pipeline)),
                TidemarkSettings.builder("tied").build(),
                true);
        return new Deployment(plan, log, new MemoryDisk(Long.MAX_VALUE), clock::get, 1_000, Bundling.NEVER, line -> {});
    }

    @Test
    void partitionsThatCombineTogetherCommitTogether() {
        click(first, "ann");
        click(second, "ann");

        first.beginCommit(false);
        first.confirmCommit();

        assertThat(second.hasBacklog()).isFalse();
    }

    @Test
    void aPartitionThatKeepsRetryingDropsTheOthersWorkOnlyOnce() {
        click(second, "ann");
        click(first, "new");
        assertThat(second.task().position())
                .as("dropped with the first failure")
                .isZero();

        work(second);
        clock.addAndGet(RetryLaterException.PAUSE_MILLIS);
        work(first);

        assertThat(first.ready()).as("failed again").isFalse();
        assertThat(second.task().position()).isOne();
    }

    private void click(HostedTask task, String user) {
        byte[] json = Json.bytes(new Click(user));
        log.append(new OutputRecord("clicks", task.id().partition(), 1L, null, json, null), clock.get());
        work(task);
    }

    private static void work(HostedTask task) {
        task.fetch(10);
        task.work(10);
    }
}
