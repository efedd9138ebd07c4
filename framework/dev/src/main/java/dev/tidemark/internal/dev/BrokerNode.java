package dev.tidemark.internal.dev;

import dev.tidemark.internal.dev.BrokerSettings.Addresses;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.apache.kafka.server.metrics.KafkaYammerMetrics;
import org.jspecify.annotations.Nullable;

/** One Kafka server with its temporary directory. */
public final class BrokerNode {

    private static final AtomicInteger OPEN_NODES = new AtomicInteger();

    private record Cluster(String id, String controllerAddress, Map<String, String> overrides, AtomicInteger nextId) {}

    private final Cluster cluster;
    private final String clientAddress;
    private final Path directory;
    private final Map<String, String> settings;
    private @Nullable KafkaRaftServer server;
    private boolean closed;

    private BrokerNode(Cluster cluster, Addresses addresses) throws IOException {
        this.cluster = cluster;
        this.clientAddress = addresses.client();
        this.directory = Files.createTempDirectory("tidemark-kafka-");
        this.settings =
                BrokerSettings.forNode(cluster.nextId().getAndIncrement(), addresses, cluster.controllerAddress());
        settings.put("log.dirs", directory.toString());
        settings.putAll(cluster.overrides());
        OPEN_NODES.incrementAndGet();
    }

    /** Starts the first node of a new cluster, which is also its controller. */
    public static BrokerNode startCluster(Map<String, String> overrides) {
        BrokerLogs.quieten();
        Addresses addresses = Addresses.findFree();
        Cluster cluster = new Cluster(
                Uuid.randomUuid().toString(),
                addresses.controller(),
                Map.copyOf(overrides),
                new AtomicInteger(BrokerSettings.CONTROLLER_ID));
        return start(cluster, addresses);
    }

    public BrokerNode startPeer() {
        return start(cluster, Addresses.findFree());
    }

    private static BrokerNode start(Cluster cluster, Addresses addresses) {
        BrokerNode node;
        try {
            node = new BrokerNode(cluster, addresses);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot create a directory for the embedded broker. Point java.io.tmpdir at a writable one.", e);
        }
        try {
            node.format();
            node.restart();
            return node;
        } catch (RuntimeException e) {
            node.close();
            throw e;
        }
    }

    public String clientAddress() {
        return clientAddress;
    }

    private void format() {
        KafkaConfig config = config();
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setClusterId(cluster.id())
                    .setNodeId(config.nodeId())
                    .setDirectories(config.logDirs())
                    .setMetadataLogDirectory(config.metadataLogDir())
                    .setControllerListenerName(BrokerSettings.CONTROLLER_LISTENER)
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
        } catch (Exception e) {
            throw new IllegalStateException("Cannot format the embedded broker's storage in " + config.logDirs(), e);
        }
    }

    private KafkaConfig config() {
        return new KafkaConfig(settings, false);
    }

    public synchronized void restart() {
        if (closed) {
            throw new IllegalStateException("This broker is closed and its data is gone. Use stop() to keep it.");
        }
        stop();
        server = new KafkaRaftServer(config(), Time.SYSTEM);
        server.startup();
    }

    public synchronized void stop() {
        if (server != null) {
            KafkaRaftServer running = server;
            server = null;
            running.shutdown();
            running.awaitShutdown();
        }
    }

    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            stop();
        } finally {
            if (OPEN_NODES.decrementAndGet() == 0) {
                // Kafka's meters tick on threads that the whole JVM shares; a later broker starts new ones.
                KafkaYammerMetrics.defaultRegistry().shutdown();
            }
            deleteDirectory();
        }
    }

    private void deleteDirectory() {
        try {
            Utils.delete(directory.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot delete the embedded broker's data in " + directory, e);
        }
    }
}
