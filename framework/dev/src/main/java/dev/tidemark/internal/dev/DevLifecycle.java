package dev.tidemark.internal.dev;

import dev.tidemark.Tidemark;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.dev.DemoData;
import dev.tidemark.internal.dev.SocketFeed.Route;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ExitCodeGenerator;
import org.springframework.context.SmartLifecycle;

/** Creates topics and starts feeds and printing before the engine starts, and stops them after it has stopped. */
final class DevLifecycle implements SmartLifecycle, ExitCodeGenerator {

    private static final Logger log = LoggerFactory.getLogger(DevLifecycle.class);

    private final DevProperties properties;
    private final TidemarkSettings settings;
    private final Tidemark tidemark;
    private final boolean embedded;
    private final List<DemoData> demoData;
    private final Deque<Background> started = new ArrayDeque<>();
    private volatile @Nullable DevCluster connection;

    DevLifecycle(
            DevProperties properties,
            TidemarkSettings settings,
            Tidemark tidemark,
            boolean embedded,
            List<DemoData> demoData) {
        this.properties = properties;
        this.settings = settings;
        this.tidemark = tidemark;
        this.embedded = embedded;
        this.demoData = demoData;
    }

    @Override
    public void start() {
        List<FeedFile> files = properties.feed().entrySet().stream()
                .map(feed -> FeedFile.checked(feed.getKey(), feed.getValue()))
                .toList();
        List<Route> sockets = properties.socket().entrySet().stream()
                .map(socket -> Route.parse(socket.getKey(), socket.getValue()))
                .toList();
        boolean fed = !files.isEmpty() || !sockets.isEmpty();
        if (!embedded && !fed && properties.print().isEmpty()) {
            return;
        }
        DevCluster cluster = new DevCluster(settings);
        connection = cluster;
        try {
            createTopics(cluster);
            files.forEach(file -> load(cluster, file));
            sockets.stream()
                    .filter(route -> !properties.feed().containsKey(route.topic()))
                    .forEach(route -> bridge(cluster, route));
            if (embedded && !fed && !demoData.isEmpty()) {
                generate(cluster);
            }
            if (!properties.print().isEmpty()) {
                launch(new TopicPrinter(cluster, properties.print(), System.out, settings.bounded()));
            }
        } catch (RuntimeException e) {
            stop();
            throw e;
        }
    }

    private void createTopics(DevCluster cluster) {
        properties.socket().keySet().forEach(topic -> cluster.createIfMissing(topic, 1));
        properties.feed().keySet().forEach(topic -> cluster.createIfMissing(topic, properties.partitions()));
        if (embedded) {
            Stream.concat(tidemark.inputTopics().stream(), tidemark.outputTopics().stream())
                    .forEach(topic -> cluster.createIfMissing(topic, properties.partitions()));
        }
    }

    private void load(DevCluster cluster, FeedFile file) {
        if (!tidemark.inputTopics().contains(file.topic())) {
            log.warn("No pipeline reads the fed topic '{}'. They read {}.", file.topic(), tidemark.inputTopics());
        }
        try (TopicWriter writer = new TopicWriter(cluster)) {
            long lines = file.forEachLine(line -> writer.sendRoundRobin(file.topic(), line));
            writer.flush();
            log.info("Loaded {} lines of {} into '{}'", lines, file.path(), file.topic());
        }
    }

    private void bridge(DevCluster cluster, Route route) {
        SocketFeed feed = new SocketFeed(cluster, route, !settings.bounded());
        launch(feed);
        if (settings.bounded()) {
            // A bounded run reads only what is there when it starts.
            feed.join();
        }
    }

    private void generate(DevCluster cluster) {
        log.info("Generating demo data. To use your own, give --tidemark.dev.feed.<topic>=FILE.");
        DemoFeed feed = new DemoFeed(cluster, demoData);
        if (settings.bounded()) {
            feed.preload();
        } else {
            launch(feed);
        }
    }

    private void launch(Background work) {
        started.push(work);
        work.start();
    }

    @Override
    public synchronized void stop() {
        started.forEach(Background::close);
        DevCluster cluster = connection;
        connection = null;
        if (cluster != null) {
            cluster.close();
        }
    }

    /** Boot asks before it closes the context, so printing has to finish here for its failure to count. */
    @Override
    public int getExitCode() {
        if (tidemark.termination().isDone()) {
            stop();
        }
        return started.stream().anyMatch(Background::failed) ? 1 : 0;
    }

    @Override
    public boolean isRunning() {
        return connection != null;
    }

    /** Starting again would load the files twice. */
    @Override
    public boolean isPauseable() {
        return false;
    }

    /** Below the engine's phase. */
    @Override
    public int getPhase() {
        return DEFAULT_PHASE - 8192;
    }
}
