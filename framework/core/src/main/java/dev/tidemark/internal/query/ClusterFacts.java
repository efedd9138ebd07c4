package dev.tidemark.internal.query;

import dev.tidemark.internal.codec.Text;
import dev.tidemark.internal.kafka.Failures;
import dev.tidemark.internal.task.Progress;
import dev.tidemark.internal.task.TaskId;
import dev.tidemark.queries.StateUnavailableException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** What queries ask of Kafka. A query must not hang, so each request is given up after a short time. */
record ClusterFacts(Admin admin, String group) {
    static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final int TIMEOUT_MILLIS = (int) PATIENCE.toMillis();

    /** High watermarks, which include open transactions. */
    Map<TopicPartition, Long> endOffsets(List<TopicPartition> partitions) {
        Map<TopicPartition, OffsetSpec> request = new HashMap<>();
        partitions.forEach(partition -> request.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        await(admin.listOffsets(request, new ListOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                        .all())
                .forEach((partition, info) -> ends.put(partition, info.offset()));
        return ends;
    }

    List<TopicPartition> partitionsOf(String topic) {
        return await(admin.describeTopics(List.of(topic), new DescribeTopicsOptions().timeoutMs(TIMEOUT_MILLIS))
                        .allTopicNames())
                .values()
                .stream()
                .flatMap(description -> description.partitions().stream())
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
    }

    /** The progress of the task's last commit. With {@code stable}, it waits for one that is under way. */
    @Nullable
    Progress progressOf(TaskId task, boolean stable) {
        TopicPartition partition = new TopicPartition(task.topic(), task.partition());
        OffsetAndMetadata committed = await(admin.listConsumerGroupOffsets(
                                Map.of(group, new ListConsumerGroupOffsetsSpec().topicPartitions(List.of(partition))),
                                new ListConsumerGroupOffsetsOptions()
                                        .requireStable(stable)
                                        .timeoutMs(TIMEOUT_MILLIS))
                        .partitionsToOffsetAndMetadata(group))
                .get(partition);
        return committed == null ? null : Progress.decode(committed.metadata());
    }

    private static <T> T await(KafkaFuture<T> answer) {
        try {
            return Failures.await(answer);
        } catch (KafkaException e) {
            throw new StateUnavailableException(
                    "Kafka cannot confirm that the state is current: %s.".formatted(Text.printable(e, 300)));
        }
    }
}
