package dev.tidemark.it.faults;

import dev.tidemark.StateBackend;
import dev.tidemark.TidemarkSettings;
import java.util.Map;

/** Each group protocol with each back end. */
enum Variant {
    CLASSIC_HEAP("classic", StateBackend.HEAP),
    CLASSIC_ROCKSDB("classic", StateBackend.ROCKSDB),
    CONSUMER_HEAP("consumer", StateBackend.HEAP),
    CONSUMER_ROCKSDB("consumer", StateBackend.ROCKSDB);

    private final String protocol;
    private final StateBackend backend;

    Variant(String protocol, StateBackend backend) {
        this.protocol = protocol;
        this.backend = backend;
    }

    TidemarkSettings.Builder applyTo(TidemarkSettings.Builder settings) {
        return settings.kafkaProperties(Map.of("group.protocol", protocol)).stateBackend(backend);
    }
}
