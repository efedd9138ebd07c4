package dev.tidemark.internal.spring;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The properties that ask for a reset.
 *
 * @param reset Instead of running, list (preview) or delete (execute) internal topics, offsets and local state, and exit.
 * @param resetFrom Kafka timestamp from which input is read after the reset, such as 2025-01-31T00:00:00Z.
 */
@ConfigurationProperties("tidemark")
public record ResetProperties(
        @Nullable Mode reset, @Nullable Instant resetFrom) {

    /** Whether to go through with it. */
    public enum Mode {
        PREVIEW,
        EXECUTE
    }
}
