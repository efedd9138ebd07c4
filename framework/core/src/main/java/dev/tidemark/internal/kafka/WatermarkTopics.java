package dev.tidemark.internal.kafka;

import dev.tidemark.internal.plan.Plan;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/**
 * The companion topics that carry watermarks between applications. Whichever side starts first creates one. It belongs
 * to its data topic, not to an application, so a reset leaves it alone.
 */
final class WatermarkTopics {
    /** Small segments let compaction, which bounds the topic's size, start early. */
    private static final Map<String, String> CONFIG = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG, "compact", TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(8 << 20));

    private WatermarkTopics() {}

    static void createMissing(Plan plan, ClusterAdmin admin) {
        Set<String> missing = new HashSet<>(plan.watermarkTopics());
        missing.removeAll(admin.describe(missing).keySet());
        Optional<Short> replicas =
                Optional.of((short) plan.settings().replicationFactor()).filter(count -> count > 0);
        if (!missing.isEmpty()) {
            admin.create(missing.stream()
                    .map(topic -> new NewTopic(topic, Optional.of(1), replicas).configs(CONFIG))
                    .toList());
        }
    }
}
