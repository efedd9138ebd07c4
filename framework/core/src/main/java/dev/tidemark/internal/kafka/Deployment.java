package dev.tidemark.internal.kafka;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.plan.Layout;
import dev.tidemark.internal.plan.Manifest;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings a cluster in line with a plan at start-up. A plan that is refused leaves the cluster as it was. */
final class Deployment {
    private static final Logger LOG = LoggerFactory.getLogger(Deployment.class);

    private final Plan plan;
    private final ClusterAdmin admin;
    private final Map<String, InternalTopic> internal;
    private final Map<String, TopicDescription> existing = new HashMap<>();

    private Deployment(Plan plan, ClusterAdmin admin) {
        this.plan = plan;
        this.admin = admin;
        this.internal = internalTopics(plan);
    }

    static Layout deploy(Plan plan, ClusterAdmin admin) {
        return new Deployment(plan, admin).deploy();
    }

    static Map<String, InternalTopic> internalTopics(Plan plan) {
        Map<String, InternalTopic> topics = new LinkedHashMap<>();
        for (Stage stage : plan.stages()) {
            if (!stage.isSource()) {
                topics.put(stage.topic(), InternalTopic.LOG);
            }
            topics.put(stage.changelog(), InternalTopic.CHANGELOG);
        }
        topics.put(ManifestTopic.nameOf(plan.settings()), InternalTopic.LOG);
        topics.put(plan.lateTopic(), InternalTopic.REJECTS);
        topics.put(plan.deadLetterTopic(), InternalTopic.REJECTS);
        return topics;
    }

    private Layout deploy() {
        Set<String> all = new HashSet<>(internal.keySet());
        all.addAll(plan.inputTopics());
        all.addAll(plan.sinkTopics());
        existing.putAll(admin.describe(all));
        requireSources();
        validateExisting();

        ManifestTopic log = new ManifestTopic(plan.settings(), admin);
        Manifest stored = existing.containsKey(ManifestTopic.nameOf(plan.settings())) ? log.read() : Manifest.EMPTY;
        stored.deploy(plan, partitions());
        createMissing();
        WatermarkTopics.createMissing(plan, admin);
        // Worked out again, since another instance may have created a topic in the meantime.
        Map<String, Integer> partitions = partitions();
        Manifest manifest = stored.deploy(plan, partitions);
        if (!manifest.equals(stored)) {
            manifest = log.append(manifest);
        }

        Map<String, String> ids = new HashMap<>();
        for (Stage stage : plan.stages()) {
            if (partitionsOf(stage.changelog()) < partitionsOf(stage.topic())) {
                admin.grow(stage.changelog(), partitionsOf(stage.topic()));
            }
            List.of(stage.topic(), stage.changelog())
                    .forEach(
                            topic -> ids.put(topic, description(topic).topicId().toString()));
        }
        return new Layout(partitions, ids, manifest);
    }

    private void requireSources() {
        List<String> missing = plan.inputTopics().stream()
                .filter(topic -> !existing.containsKey(topic)
                        && !internal.containsKey(topic)
                        && !plan.sinkTopics().contains(topic))
                .toList();
        if (!missing.isEmpty()) {
            throw new TidemarkException(
                    "Input topic '%s' does not exist on the cluster at %s."
                            .formatted(
                                    String.join("', '", missing),
                                    new ClientConfigs(plan.settings()).bootstrapServers()),
                    "Create it, for example with kafka-topics --create --topic %s, or correct the name in the pipeline."
                            .formatted(missing.get(0)));
        }
    }

    private void validateExisting() {
        List<ConfigResource> topics = internal.keySet().stream()
                .filter(existing::containsKey)
                .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic))
                .toList();
        Failures.await(admin.client().describeConfigs(topics).all())
                .forEach((topic, config) ->
                        Objects.requireNonNull(internal.get(topic.name())).validate(topic.name(), config));
    }

    /** The partition count of each stage's topic, as it is or as it will be created. */
    private Map<String, Integer> partitions() {
        int widest = plan.sourceTopics().stream()
                .filter(existing::containsKey)
                .mapToInt(this::partitionsOf)
                .max()
                .orElse(1);
        Map<String, Integer> counts = new HashMap<>();
        for (Stage stage : plan.stages()) {
            int ifNew = stage.isSource() ? 1 : Layout.shufflePartitions(plan.settings(), widest);
            counts.put(stage.topic(), existing.containsKey(stage.topic()) ? partitionsOf(stage.topic()) : ifNew);
        }
        return counts;
    }

    private void createMissing() {
        Map<String, Integer> counts = partitions();
        plan.stages().forEach(stage -> counts.put(stage.changelog(), counts.get(stage.topic())));
        List<NewTopic> missing = new ArrayList<>();
        internal.forEach((topic, kind) -> {
            if (!existing.containsKey(topic)) {
                missing.add(kind.create(topic, counts.getOrDefault(topic, 1), plan.settings()));
            }
        });
        for (String sink : plan.sinkTopics()) {
            if (!existing.containsKey(sink) && !internal.containsKey(sink)) {
                LOG.info("Creating output topic '{}' with the brokers' defaults.", sink);
                missing.add(new NewTopic(sink, Optional.empty(), Optional.empty()));
            }
        }
        if (!missing.isEmpty()) {
            existing.putAll(admin.create(missing));
        }
    }

    private int partitionsOf(String topic) {
        return description(topic).partitions().size();
    }

    private TopicDescription description(String topic) {
        return Objects.requireNonNull(existing.get(topic));
    }
}
