package dev.tidemark.internal.dev;

import dev.tidemark.dev.DemoData;
import java.time.Duration;
import java.util.List;
import tools.jackson.databind.json.JsonMapper;

/** Writes what the application's {@link DemoData} beans make up. */
final class DemoFeed extends Background {

    private static final Duration PACE = Duration.ofMillis(100);
    private static final int ROUNDS_OF_A_BOUNDED_RUN = 100;

    private final DevCluster cluster;
    private final List<DemoData> generators;

    DemoFeed(DevCluster cluster, List<DemoData> generators) {
        super("tidemark-demo-data");
        this.cluster = cluster;
        this.generators = generators;
    }

    /** Writes a fixed amount at once, on the caller's thread. */
    void preload() {
        try (TopicWriter writer = new TopicWriter(cluster)) {
            for (int round = 0; round < ROUNDS_OF_A_BOUNDED_RUN; round++) {
                generate(writer);
            }
            writer.flush();
        }
    }

    @Override
    void run() {
        try (TopicWriter writer = new TopicWriter(cluster)) {
            while (!stopping()) {
                generate(writer);
                pause(PACE);
            }
        }
    }

    private void generate(TopicWriter writer) {
        for (DemoData generator : generators) {
            generator.generate((topic, value) -> {
                if (value instanceof DemoData.Keyed row) {
                    writer.sendKeyed(topic, row.key(), JsonMapper.shared().writeValueAsBytes(row.value()));
                } else {
                    writer.sendRoundRobin(topic, JsonMapper.shared().writeValueAsBytes(value));
                }
            });
        }
    }
}
