package dev.tidemark.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.GroupSubscription;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.Subscription;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class StageAssignorTest {
    @Test
    void anyChangeOfMembersEndsEvenPerTopicAfterTwoRoundsAndThenStaysPut() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            Map<String, Integer> topics = Map.of("a", 1 + random.nextInt(12), "b", 1 + random.nextInt(12), "c", 1);
            Map<String, List<TopicPartition>> owned = new TreeMap<>();
            for (int change = 0; change < 8; change++) {
                String member = "worker-" + random.nextInt(6);
                if (owned.size() < 2 || owned.remove(member) == null) {
                    owned.putIfAbsent(member, List.of());
                }
                owned = round(topics, round(topics, owned));
                assertEven(seed, topics, owned);
                assertThat(round(topics, owned)).as("seed %d", seed).isEqualTo(owned);
            }
        }
    }

    private static void assertEven(int seed, Map<String, Integer> topics, Map<String, List<TopicPartition>> owned) {
        topics.forEach((topic, partitions) -> {
            IntSummaryStatistics shares = owned.values().stream()
                    .mapToInt(all -> (int)
                            all.stream().filter(p -> p.topic().equals(topic)).count())
                    .summaryStatistics();
            assertThat(shares.getSum()).as("seed %d", seed).isEqualTo((long) partitions);
            assertThat(shares.getMax() - shares.getMin()).as("seed %d", seed).isLessThanOrEqualTo(1);
        });
        IntSummaryStatistics totals =
                owned.values().stream().mapToInt(List::size).summaryStatistics();
        assertThat(totals.getMax() - totals.getMin()).as("seed %d", seed).isLessThanOrEqualTo(1);
    }

    private static Map<String, List<TopicPartition>> round(
            Map<String, Integer> topics, Map<String, List<TopicPartition>> owned) {
        List<PartitionInfo> partitions = new ArrayList<>();
        topics.forEach((topic, count) ->
                IntStream.range(0, count).forEach(p -> partitions.add(new PartitionInfo(topic, p, null, null, null))));
        Map<String, Subscription> members = new HashMap<>();
        owned.forEach((member, has) -> members.put(member, new Subscription(List.copyOf(topics.keySet()), null, has)));
        Map<String, List<TopicPartition>> next = new TreeMap<>();
        new StageAssignor()
                .assign(
                        new Cluster("cluster", List.of(), partitions, Set.of(), Set.of()),
                        new GroupSubscription(members))
                .groupAssignment()
                .forEach((member, assignment) -> next.put(member, assignment.partitions()));
        next.forEach((member, has) ->
                owned.forEach((other, had) -> assertThat(member.equals(other) || Collections.disjoint(has, had))
                        .as("no partition moves within a round")
                        .isTrue()));
        return next;
    }
}
