package dev.tidemark.internal.status;

import dev.tidemark.internal.task.TaskId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.MemberDescription;
import org.jspecify.annotations.Nullable;

/** Asks who is in the group, without making its caller wait for the answer. */
final class GroupWatch {
    private final Admin admin;
    private final String group;
    private final AtomicBoolean asking = new AtomicBoolean();
    private volatile @Nullable Membership latest;

    GroupWatch(Admin admin, String group) {
        this.admin = admin;
        this.group = group;
    }

    /** Null until the first answer, and after a request that failed. */
    @Nullable
    Membership latest() {
        return latest;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback handles the failure too.
    void refresh(long now) {
        if (asking.compareAndSet(false, true)) {
            admin.describeConsumerGroups(List.of(group)).all().whenComplete((groups, failure) -> {
                ConsumerGroupDescription description = failure == null ? groups.get(group) : null;
                latest = description == null ? null : membership(description, now);
                asking.set(false);
            });
        }
    }

    private static Membership membership(ConsumerGroupDescription group, long now) {
        Map<String, String> hosts = new HashMap<>();
        Map<TaskId, String> assignment = new HashMap<>();
        for (MemberDescription member : group.members()) {
            hosts.put(member.clientId(), member.host().substring(member.host().indexOf('/') + 1));
            member.assignment()
                    .topicPartitions()
                    .forEach(input -> assignment.put(new TaskId(input.topic(), input.partition()), member.clientId()));
        }
        return new Membership(now, hosts, assignment);
    }
}
