package dev.tidemark.internal.kafka;

import dev.tidemark.TidemarkException;
import dev.tidemark.TidemarkSettings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/** The kinds of topic that an application keeps for itself, and the settings without which they would lose data. */
enum InternalTopic {
    /** A shuffle or the manifest. Shuffles are purged behind their readers; nothing may expire by age or size. */
    LOG(Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            "delete",
            TopicConfig.RETENTION_MS_CONFIG,
            "-1",
            TopicConfig.RETENTION_BYTES_CONFIG,
            "-1")),
    CHANGELOG(Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, "compact")),
    /** Late records and dead letters. They are kept for good unless an operator decides otherwise. */
    REJECTS(Map.of());

    /** How long a changelog keeps deletions, and so how old a local store may be. */
    static final long TOMBSTONE_RETENTION_MILLIS = Duration.ofDays(1).toMillis();

    private static final int SEGMENT_BYTES = 64 << 20;

    /** Room for a frame's other entries, and for keys and headers. */
    private static final int MESSAGE_SLACK = 1 << 20;

    @SuppressWarnings("ImmutableEnumChecker") // Made by Map.of.
    private final Map<String, String> required;

    InternalTopic(Map<String, String> required) {
        this.required = required;
    }

    NewTopic create(String name, int partitions, TidemarkSettings settings) {
        Map<String, String> config = new HashMap<>(required);
        int maxMessage =
                this == REJECTS ? ClientConfigs.MAX_DEAD_LETTER_BYTES : settings.maxRecordSize() + MESSAGE_SLACK;
        config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(maxMessage));
        config.put(TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(SEGMENT_BYTES));
        if (this == CHANGELOG) {
            config.put(TopicConfig.DELETE_RETENTION_MS_CONFIG, String.valueOf(TOMBSTONE_RETENTION_MILLIS));
        } else {
            config.put(TopicConfig.CLEANUP_POLICY_CONFIG, "delete");
            config.put(TopicConfig.RETENTION_MS_CONFIG, "-1");
        }
        Optional<Short> replicas =
                Optional.of((short) settings.replicationFactor()).filter(count -> count > 0);
        return new NewTopic(name, Optional.of(partitions), replicas).configs(config);
    }

    void validate(String name, Config actual) {
        required.forEach((setting, value) -> {
            if (actual.get(setting) != null && !value.equals(actual.get(setting).value())) {
                throw unsafe(name, setting, actual.get(setting).value(), value);
            }
        });
        String setting = TopicConfig.DELETE_RETENTION_MS_CONFIG;
        if (this == CHANGELOG
                && actual.get(setting) != null
                && Long.parseLong(actual.get(setting).value()) < TOMBSTONE_RETENTION_MILLIS) {
            throw unsafe(name, setting, actual.get(setting).value(), String.valueOf(TOMBSTONE_RETENTION_MILLIS));
        }
    }

    private static TidemarkException unsafe(String topic, String setting, String actual, String needed) {
        return new TidemarkException(
                "Internal topic '%s' has %s=%s, with which it could lose data.".formatted(topic, setting, actual),
                "Set %s=%s on that topic.".formatted(setting, needed));
    }
}
