package dev.tidemark.internal.plan;

import dev.tidemark.TidemarkSettings;
import java.util.Map;
import java.util.Objects;

/**
 * The plan's topics as they exist.
 *
 * @param partitions the partition count of each stage's topic
 * @param topicIds the id of each stage's topic and changelog
 */
public record Layout(Map<String, Integer> partitions, Map<String, String> topicIds, Manifest manifest) {
    /** Caps watermark traffic, which grows with source partitions times shuffle partitions. */
    private static final int MAX_DEFAULT_SHUFFLE_PARTITIONS = 32;

    /** How many partitions a new shuffle topic gets. */
    public static int shufflePartitions(TidemarkSettings settings, int widestSource) {
        int configured = settings.shufflePartitions();
        return configured > 0 ? configured : Math.min(widestSource, MAX_DEFAULT_SHUFFLE_PARTITIONS);
    }

    public int partitionsOf(Stage stage) {
        return Objects.requireNonNull(partitions.get(stage.topic()));
    }

    public int statefulTasks(Plan plan) {
        return plan.stages().stream()
                .filter(stage -> !stage.keyedSteps().isEmpty())
                .mapToInt(this::partitionsOf)
                .sum();
    }

    public String idOf(String topic) {
        return Objects.requireNonNull(topicIds.get(topic));
    }

    /** The channels of {@code edge} that have counted downstream from the start: partitions 0 to this, exclusive. */
    public int firstChannels(Edge edge) {
        return manifest.firstChannels().getOrDefault(edge.name(), 0);
    }
}
