package dev.tidemark.internal.dev;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.dev.LineReader.LineTooLongException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies the lines that a TCP server sends into the first partition of a topic, where they keep their order. */
final class SocketFeed extends Background {

    private static final Logger log = LoggerFactory.getLogger(SocketFeed.class);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);
    private static final int CONNECT_TIMEOUT_MS = 5000;

    /** A server and the topic that its lines go to. */
    record Route(String topic, String host, int port) {

        static Route parse(String topic, String address) {
            int colon = address.lastIndexOf(':');
            String digits = address.substring(colon + 1);
            int port = digits.matches("[0-9]{1,5}") ? Integer.parseInt(digits) : 0;
            if (colon < 1 || port < 1 || port > 65_535) {
                throw new TidemarkException(
                        "tidemark.dev.socket.%s is '%s'.".formatted(topic, address),
                        "Use host:port with a port from 1 to 65535, such as localhost:9000.");
            }
            return new Route(topic, address.substring(0, colon), port);
        }

        String address() {
            return host + ":" + port;
        }
    }

    private final DevCluster cluster;
    private final Route route;
    private final boolean reconnect;
    private volatile @Nullable Socket current;

    /** Without {@code reconnect}, the feed ends when the server first hangs up. */
    SocketFeed(DevCluster cluster, Route route, boolean reconnect) {
        super("tidemark-socket-" + route.topic());
        this.cluster = cluster;
        this.route = route;
        this.reconnect = reconnect;
    }

    @Override
    void run() {
        try (TopicWriter writer = new TopicWriter(cluster)) {
            do {
                try (Socket socket = connect()) {
                    if (socket != null) {
                        copyLines(socket, writer);
                    }
                } catch (IOException e) {
                    if (!stopping()) {
                        log.warn("Lost the connection to {}: {}", route.address(), e.getMessage());
                    }
                }
                writer.flush();
                pause(RETRY_PAUSE);
            } while (reconnect && !stopping());
        }
    }

    /** Tries until a server answers; null if asked to stop first. */
    private @Nullable Socket connect() throws IOException {
        for (boolean first = true; ; first = false) {
            Socket socket = new Socket();
            // Published before the check, so that a stop either is seen here or closes this socket.
            current = socket;
            if (stopping()) {
                socket.close();
                return null;
            }
            try {
                socket.connect(new InetSocketAddress(route.host(), route.port()), CONNECT_TIMEOUT_MS);
                return socket;
            } catch (IOException e) {
                socket.close();
                if (first && !stopping()) {
                    log.warn(
                            "Nothing listens on {} ({}). Start a server there, such as 'nc -l {}'. Still trying.",
                            route.address(),
                            e,
                            route.port());
                }
                pause(RETRY_PAUSE);
            }
        }
    }

    private void copyLines(Socket socket, TopicWriter writer) throws IOException {
        log.info("Connected to {}; its lines go to '{}'", route.address(), route.topic());
        LineReader lines = new LineReader(socket.getInputStream(), StandardCharsets.UTF_8);
        while (true) {
            try {
                byte[] line = lines.next();
                if (line == null) {
                    log.info("{} closed the connection", route.address());
                    return;
                }
                writer.send(route.topic(), 0, line);
            } catch (LineTooLongException e) {
                log.warn(
                        "Refused line {} from {}: it has more than {} bytes. Send shorter lines.",
                        lines.lineNumber(),
                        route.address(),
                        LineReader.MAX_LINE_BYTES);
            }
        }
    }

    @Override
    void unblock() {
        Utils.closeQuietly(current, "the socket to " + route.address());
    }
}
