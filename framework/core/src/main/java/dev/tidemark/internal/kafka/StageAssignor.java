package dev.tidemark.internal.kafka;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.TopicPartition;

/**
 * Spreads each topic, and so each stage, evenly over the workers, and moves as few partitions as that allows. Kafka's
 * cooperative assignor only evens out totals. Only balance depends on this class, never correctness.
 */
public final class StageAssignor implements ConsumerPartitionAssignor {
    private static final class Member {
        final String id;
        final Subscription subscription;
        final List<TopicPartition> assigned = new ArrayList<>();

        /** In how many topics it has one partition more than others. */
        int extras;

        /** For the topic in hand: what it owns, and how many more it may take. */
        List<Integer> owned = List.of();

        int room;

        Member(String id, Subscription subscription) {
            this.id = id;
            this.subscription = subscription;
        }

        int generation() {
            return subscription.generationId().orElse(-1);
        }
    }

    @Override
    public String name() {
        return "tidemark-stages";
    }

    @Override
    public List<RebalanceProtocol> supportedProtocols() {
        return List.of(RebalanceProtocol.COOPERATIVE);
    }

    @Override
    public GroupAssignment assign(Cluster cluster, GroupSubscription group) {
        // Member ids start with the worker's name, so this order outlasts restarts.
        List<Member> members = new ArrayList<>();
        new TreeMap<>(group.groupSubscription())
                .forEach((id, subscription) -> members.add(new Member(id, subscription)));
        Map<TopicPartition, Member> owners = new HashMap<>();
        Set<String> topics = new TreeSet<>();
        for (Member member : members) {
            topics.addAll(member.subscription.topics());
            for (TopicPartition partition : member.subscription.ownedPartitions()) {
                owners.merge(partition, member, (one, other) -> other.generation() > one.generation() ? other : one);
            }
        }
        for (String topic : topics) {
            List<Member> readers = members.stream()
                    .filter(member -> member.subscription.topics().contains(topic))
                    .toList();
            spread(topic, Objects.requireNonNullElse(cluster.partitionCountForTopic(topic), 0), readers, owners);
        }
        return new GroupAssignment(members.stream()
                .collect(Collectors.toMap(member -> member.id, member -> new Assignment(member.assigned))));
    }

    private static void spread(String topic, int partitions, List<Member> readers, Map<TopicPartition, Member> owners) {
        int share = partitions / readers.size();
        for (Member reader : readers) {
            reader.room = share;
            reader.owned = IntStream.range(0, partitions)
                    .filter(p -> reader.equals(owners.get(new TopicPartition(topic, p))))
                    .boxed()
                    .toList();
        }
        List<Member> byClaim = new ArrayList<>(readers);
        byClaim.sort(Comparator.<Member>comparingInt(member -> member.extras)
                .thenComparing(member -> member.owned.size() <= share));
        for (Member reader : byClaim.subList(0, partitions % readers.size())) {
            reader.room++;
            reader.extras++;
        }

        // A partition's home is where it goes when nothing else decides, so that it tends to find its local state.
        Member[] chosen = new Member[partitions];
        IntFunction<Member> home = p -> readers.get(p % readers.size());
        for (Member reader : readers) {
            reader.owned.stream().filter(p -> home.apply(p).equals(reader)).forEach(p -> give(chosen, p, reader));
            reader.owned.forEach(p -> give(chosen, p, reader));
        }
        IntStream.range(0, partitions).forEach(p -> give(chosen, p, home.apply(p)));
        IntStream.range(0, partitions).forEach(p -> readers.forEach(reader -> give(chosen, p, reader)));

        for (int p = 0; p < partitions; p++) {
            TopicPartition partition = new TopicPartition(topic, p);
            // One that changes hands is first left out; its owner then gives it up, and starts another round.
            if (owners.getOrDefault(partition, chosen[p]).equals(chosen[p])) {
                chosen[p].assigned.add(partition);
            }
        }
    }

    private static void give(Member[] chosen, int partition, Member member) {
        if (chosen[partition] == null && member.room > 0) {
            chosen[partition] = member;
            member.room--;
        }
    }
}
