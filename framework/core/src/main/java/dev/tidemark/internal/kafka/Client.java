package dev.tidemark.internal.kafka;

import java.util.Objects;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Kafka client together with the observer's interest in it, which ends when it is closed. */
record Client<C>(C api, AutoCloseable observation) {
    private static final Logger LOG = LoggerFactory.getLogger(Client.class);

    static <C> Client<C> of(C api, EngineObserver observer) {
        return new Client<>(api, observer.clientOpened(Objects.requireNonNull(api)));
    }

    /** A client that fails to close is of no further use either way. */
    void close(Consumer<C> closer) {
        try (observation) {
            closer.accept(api);
        } catch (Exception e) {
            LOG.debug("A Kafka client did not close cleanly.", e);
        }
    }
}
