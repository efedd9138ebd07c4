package dev.tidemark.it.faults;

import static dev.tidemark.it.TestKafka.get;
import static dev.tidemark.it.faults.Outcomes.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.it.Spending;
import dev.tidemark.it.TestKafka;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;

/** What an operator does to an application's topics and group with Kafka's own tools. */
final class Operator {
    private final TestKafka kafka;
    private final Spending spending;

    Operator(Spending spending) {
        this.kafka = spending.kafka();
        this.spending = spending;
    }

    Collection<MemberDescription> members() {
        return get(kafka.admin().describeConsumerGroups(List.of(spending.app)).all())
                .get(spending.app)
                .members();
    }

    /** Waits until there are that many workers, each with {@code share} partitions of the input and of the shuffle. */
    void awaitWorkers(int workers, int share) {
        patiently(workers + " workers").ignoreExceptions().untilAsserted(() -> assertThat(members())
                .hasSize(workers)
                .allSatisfy(member -> assertThat(member.assignment().topicPartitions().stream()
                                .collect(Collectors.groupingBy(TopicPartition::topic, Collectors.counting())))
                        .isEqualTo(Map.of(spending.input, (long) share, spending.shuffle(), (long) share))));
    }

    void setInputOffset(long offset) {
        get(kafka.admin()
                .alterConsumerGroupOffsets(
                        spending.app, Map.of(new TopicPartition(spending.input, 0), new OffsetAndMetadata(offset)))
                .all());
    }

    void deleteTopic(String topic) {
        get(kafka.admin().deleteTopics(List.of(topic)).all());
        patiently("the deletion of " + topic).until(() -> !kafka.topics().contains(topic));
    }

    void configure(String topic, String setting, String value) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        AlterConfigOp change = new AlterConfigOp(new ConfigEntry(setting, value), AlterConfigOp.OpType.SET);
        get(kafka.admin()
                .incrementalAlterConfigs(Map.of(resource, List.of(change)))
                .all());
        patiently(setting).until(() -> setting(topic, setting).equals(value));
    }

    String setting(String topic, String setting) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return get(kafka.admin().describeConfigs(List.of(resource)).all())
                .get(resource)
                .get(setting)
                .value();
    }

    void growInput(int partitions) {
        get(kafka.admin()
                .createPartitions(Map.of(spending.input, NewPartitions.increaseTo(partitions)))
                .all());
        patiently("new partitions")
                .ignoreExceptions()
                .until(() -> kafka.highWatermarks(spending.input).size() == partitions);
    }

    /** The first offset that partition 0 still has. */
    long firstOffset(String topic) {
        TopicPartition partition = new TopicPartition(topic, 0);
        return get(kafka.admin()
                        .listOffsets(Map.of(partition, OffsetSpec.earliest()))
                        .partitionResult(partition))
                .offset();
    }

    /** The offsets that all partitions have used up. */
    long length(String topic) {
        return kafka.highWatermarks(topic).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    /** Runs the application until it has committed all its input. */
    void drain(TidemarkSettings.Builder settings, Pipeline pipeline) {
        try (var unused = Spending.start(settings, pipeline)) {
            spending.awaitDrained();
        }
    }
}
