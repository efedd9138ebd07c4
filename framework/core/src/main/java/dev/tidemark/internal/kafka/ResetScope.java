package dev.tidemark.internal.kafka;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.codec.CorruptDataException;
import dev.tidemark.internal.plan.Manifest;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Stage;
import dev.tidemark.internal.task.Progress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a reset touches. Topics are found by their exact names and never by the prefix, which application {@code shop}
 * shares with {@code shop-eu}.
 *
 * @param stateTopics the shuffles and changelogs that exist
 * @param manifest the manifest's topic, if it exists
 * @param offsetTopics the topics for which the group has offsets
 * @param starts the offsets that the group is to have afterwards
 */
record ResetScope(
        String group,
        List<String> stateTopics,
        List<String> manifest,
        List<String> offsetTopics,
        List<Path> directories,
        Map<TopicPartition, Long> starts) {
    private static final Logger LOG = LoggerFactory.getLogger(ResetScope.class);
    private static final int MAX_TOPIC_LENGTH = 249;

    static ResetScope find(Plan plan, ClusterAdmin admin, @Nullable Instant from) {
        String app = plan.settings().applicationId();
        List<String> manifest = existing(admin, Set.of(ManifestTopic.nameOf(plan.settings())));
        Map<TopicPartition, OffsetAndMetadata> offsets =
                Failures.await(admin.client().listConsumerGroupOffsets(app).partitionsToOffsetAndMetadata());

        Set<String> topics = new HashSet<>();
        for (Stage stage : plan.stages()) {
            topics.add(stage.changelog());
            if (!stage.isSource()) {
                topics.add(stage.topic());
            }
        }
        if (!manifest.isEmpty()) {
            topics.addAll(recordedIn(readManifest(plan, admin), app));
        }
        // A retired source that fed no stateful step has left no other trace.
        offsets.forEach((partition, offset) -> {
            if (offset != null && Progress.decode(offset.metadata()) != null) {
                topics.add(sourceChangelog(app, partition.topic()));
            }
        });
        return new ResetScope(
                app,
                existing(admin, topics),
                manifest,
                offsets.keySet().stream()
                        .map(TopicPartition::topic)
                        .distinct()
                        .sorted()
                        .toList(),
                LocalState.directories(plan.settings()),
                from == null ? Map.of() : offsetsAt(from, plan, admin));
    }

    private static List<String> existing(ClusterAdmin admin, Set<String> topics) {
        List<String> legal = topics.stream()
                .filter(topic -> topic.length() <= MAX_TOPIC_LENGTH)
                .toList();
        return admin.describe(legal).keySet().stream().sorted().toList();
    }

    private static Manifest readManifest(Plan plan, ClusterAdmin admin) {
        try {
            return new ManifestTopic(plan.settings(), admin).read();
        } catch (CorruptDataException e) {
            LOG.warn(
                    "The manifest is unreadable, so the topics of retired steps are not found; delete those yourself.");
            return Manifest.EMPTY;
        }
    }

    private static Set<String> recordedIn(Manifest manifest, String app) {
        Set<String> topics = new HashSet<>();
        manifest.steps().forEach((name, step) -> {
            // A step without a shuffle reads an input topic, and keeps its state in that source's changelog.
            if (step.topic().equals(app + "-" + name + "-shuffle")) {
                topics.add(step.topic());
                topics.add(app + "-" + name + "-changelog");
            }
            step.reads().forEach(stage -> topics.add(sourceChangelog(app, stage)));
        });
        return topics;
    }

    private static String sourceChangelog(String app, String source) {
        return app + "-source-" + source + "-changelog";
    }

    private static Map<TopicPartition, Long> offsetsAt(Instant time, Plan plan, ClusterAdmin admin) {
        Map<String, TopicDescription> sources = admin.describe(plan.sourceTopics());
        Map<TopicPartition, OffsetSpec> request = new HashMap<>();
        for (String topic : plan.sourceTopics()) {
            TopicDescription source = sources.get(topic);
            if (source == null) {
                throw new TidemarkException(
                        "Input topic '%s' does not exist, so it has no offsets for %s.".formatted(topic, time),
                        "Create it, or reset without tidemark.reset-from.");
            }
            source.partitions()
                    .forEach(partition -> request.put(
                            new TopicPartition(topic, partition.partition()),
                            OffsetSpec.forTimestamp(time.toEpochMilli())));
        }
        // The ends come first, so that a record written between the two requests is not skipped.
        Map<TopicPartition, Long> starts =
                new TreeMap<>(Comparator.comparing(TopicPartition::topic).thenComparing(TopicPartition::partition));
        starts.putAll(admin.endOffsets(request.keySet()));
        Failures.await(admin.client().listOffsets(request).all()).forEach((partition, found) -> {
            if (found.offset() >= 0) {
                starts.put(partition, found.offset());
            }
        });
        return starts;
    }

    /** One line per action, in the order in which they are taken. */
    List<String> actions() {
        List<String> lines = new ArrayList<>();
        stateTopics.forEach(topic -> lines.add("delete topic " + topic));
        offsetTopics.forEach(topic -> lines.add("delete the offsets of group " + group + " for " + topic));
        manifest.forEach(topic -> lines.add("delete topic " + topic));
        directories.forEach(directory -> lines.add("delete directory " + directory));
        starts.forEach((partition, offset) -> lines.add(
                "start partition %d of %s at offset %d".formatted(partition.partition(), partition.topic(), offset)));
        return List.copyOf(lines);
    }
}
