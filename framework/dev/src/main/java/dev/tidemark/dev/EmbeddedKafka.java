package dev.tidemark.dev;

import dev.tidemark.internal.dev.BrokerNode;
import java.util.Map;

/**
 * A real Kafka broker inside this JVM, with transactions, listening on free loopback ports. Its data lives in a
 * temporary directory, has no time limit, and is deleted by {@link #close()}. Safe for use by several threads.
 *
 * <p>With Logback, the broker's loggers are set to report only problems, unless they already have a level.
 */
public final class EmbeddedKafka implements AutoCloseable {

    private final BrokerNode node;

    private EmbeddedKafka(BrokerNode node) {
        this.node = node;
    }

    /** Starts a broker, and returns once it takes requests. */
    public static EmbeddedKafka start() {
        return start(Map.of());
    }

    /**
     * Starts a broker with some settings replaced, and returns once it takes requests.
     *
     * <p>The listeners are named {@code CLIENT}, {@code BROKER} and {@code CONTROLLER}; {@link #bootstrapServers()} is
     * the first. To secure it, override {@code listener.security.protocol.map}, for example with {@code
     * CLIENT:SASL_SSL,BROKER:PLAINTEXT,CONTROLLER:PLAINTEXT}.
     *
     * @param overrides broker settings by their Kafka names
     * @throws org.apache.kafka.common.config.ConfigException if Kafka refuses a setting
     */
    public static EmbeddedKafka start(Map<String, String> overrides) {
        return new EmbeddedKafka(BrokerNode.startCluster(overrides));
    }

    /** Returns the {@code host:port} for clients. It stays the same across {@link #restart()}. */
    public String bootstrapServers() {
        return node.clientAddress();
    }

    /**
     * Starts one more broker in this cluster, with the same overrides. Node ids count up from 1. The first broker is
     * also the cluster's only controller, so close it last.
     */
    public EmbeddedKafka addBroker() {
        return new EmbeddedKafka(node.startPeer());
    }

    /** Stops the broker and keeps its data. Does nothing if it is stopped. */
    public void stop() {
        node.stop();
    }

    /**
     * Starts the broker again on the same port and data, stopping it first if it runs.
     *
     * @throws IllegalStateException after {@link #close()}
     */
    public void restart() {
        node.restart();
    }

    /** Stops the broker and deletes its data. Further calls do nothing. */
    @Override
    public void close() {
        node.close();
    }
}
