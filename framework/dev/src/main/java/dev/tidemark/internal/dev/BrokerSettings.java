package dev.tidemark.internal.dev;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.Map;

/** The settings of an embedded broker: small, quick to start, and reachable on loopback only. */
final class BrokerSettings {

    static final int CONTROLLER_ID = 1;
    static final String CONTROLLER_LISTENER = "CONTROLLER";

    private static final String LOOPBACK = "127.0.0.1";

    private BrokerSettings() {}

    /** Three free addresses, of which only the first node of a cluster uses the controller's. */
    record Addresses(String client, String broker, String controller) {

        static Addresses findFree() {
            // All three are held at once so that they differ.
            try (ServerSocket client = bindAnyPort();
                    ServerSocket broker = bindAnyPort();
                    ServerSocket controller = bindAnyPort()) {
                return new Addresses(address(client), address(broker), address(controller));
            } catch (IOException e) {
                throw new UncheckedIOException("No free port on " + LOOPBACK + " for the embedded broker", e);
            }
        }

        @SuppressWarnings("AddressSelection") // A literal names exactly one address.
        private static ServerSocket bindAnyPort() throws IOException {
            return new ServerSocket(0, 1, InetAddress.getByName(LOOPBACK));
        }

        private static String address(ServerSocket socket) {
            return LOOPBACK + ":" + socket.getLocalPort();
        }
    }

    static Map<String, String> forNode(int id, Addresses own, String controllerAddress) {
        String listeners = "CLIENT://" + own.client() + ",BROKER://" + own.broker();
        boolean controller = id == CONTROLLER_ID;

        Map<String, String> settings = new HashMap<>();
        settings.put("node.id", Integer.toString(id));
        settings.put("process.roles", controller ? "broker,controller" : "broker");
        settings.put("listeners", controller ? listeners + ",CONTROLLER://" + own.controller() : listeners);
        settings.put("advertised.listeners", listeners);
        settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,BROKER:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("inter.broker.listener.name", "BROKER");
        settings.put("controller.listener.names", CONTROLLER_LISTENER);
        settings.put("controller.quorum.voters", CONTROLLER_ID + "@" + controllerAddress);

        settings.put("offsets.topic.replication.factor", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("share.coordinator.state.topic.replication.factor", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");

        // Results carry event time, so with Kafka's seven days those of a replay would vanish at once.
        settings.put("log.retention.ms", "-1");

        settings.put("offsets.topic.num.partitions", "1");
        settings.put("transaction.state.log.num.partitions", "1");
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(4 << 20));
        settings.put("log.index.size.max.bytes", Integer.toString(1 << 20));
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        settings.put("background.threads", "2");
        return settings;
    }
}
