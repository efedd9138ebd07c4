package dev.tidemark.internal.dev;

import dev.tidemark.TidemarkException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Prints the committed values of topics from their start, one a line, and catches up before it stops. */
final class TopicPrinter extends Background {

    private static final Logger log = LoggerFactory.getLogger(TopicPrinter.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration MISSING_TOPIC_PATIENCE = Duration.ofSeconds(10);

    /** Outlasts a transaction that a crashed instance left open, which hides the records behind it. */
    private static final Duration STALL_PATIENCE = Duration.ofSeconds(30);

    private final DevCluster cluster;
    private final Set<String> missing;
    private final PrintStream out;
    private final boolean printAll;
    private final Set<TopicPartition> partitions = new HashSet<>();

    /** Without {@code printAll}, stopping gives up on values that are not at hand. */
    TopicPrinter(DevCluster cluster, List<String> topics, PrintStream out, boolean printAll) {
        super("tidemark-print");
        this.cluster = cluster;
        this.missing = new TreeSet<>(topics);
        this.out = out;
        this.printAll = printAll;
    }

    @Override
    void run() {
        try (Consumer<byte[], byte[]> consumer = cluster.newConsumer()) {
            long started = System.nanoTime();
            boolean reported = false;
            while (!stopping()) {
                follow(consumer);
                if (!reported && System.nanoTime() - started > MISSING_TOPIC_PATIENCE.toNanos()) {
                    reported = true;
                    reportMissing();
                }
            }
            if (printAll) {
                catchUp(consumer);
            } else if (!partitions.isEmpty()) {
                printBatch(consumer);
            }
        }
    }

    private void follow(Consumer<byte[], byte[]> consumer) {
        try {
            findTopics(consumer);
        } catch (TidemarkException e) {
            // The engine reports an unreachable cluster; printing carries on when it is back.
            log.debug("Cannot look up the topics to print", e);
        }
        if (partitions.isEmpty()) {
            pause(POLL);
        } else {
            printBatch(consumer);
        }
    }

    /** The engine creates some topics, such as the one for late records, after printing has begun. */
    private void findTopics(Consumer<byte[], byte[]> consumer) {
        for (String topic : List.copyOf(missing)) {
            if (partitions.addAll(cluster.partitions(topic))) {
                missing.remove(topic);
                consumer.assign(partitions);
            }
        }
    }

    private void catchUp(Consumer<byte[], byte[]> consumer) {
        findTopics(consumer);
        reportMissing();
        // A commit returns before readers can see it, so the target is the high watermark, not the stable offset.
        Map<TopicPartition, Long> ends = cluster.highWatermarks(partitions);
        long lastProgress = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            if (printBatch(consumer)) {
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > STALL_PATIENCE.toNanos()) {
                throw new TidemarkException(
                        "Not all values were printed: Kafka does not answer, or a transaction is still open.",
                        "Read the rest from the topics.");
            }
        }
        if (out.checkError()) {
            throw new TidemarkException(
                    "Not all values were printed: standard output is closed or its disk is full.",
                    "Send it somewhere that can take all of them.");
        }
    }

    private void reportMissing() {
        if (!missing.isEmpty()) {
            log.warn("tidemark.dev.print names topics that do not exist: {}. Check their spelling.", missing);
        }
    }

    /** Returns whether the consumer moved on. */
    private boolean printBatch(Consumer<byte[], byte[]> consumer) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
        for (ConsumerRecord<byte[], byte[]> record : records) {
            // One write for the whole line: the stream's lock then keeps log lines out of it.
            byte[] line = line(record.value());
            out.write(line, 0, line.length);
        }
        out.flush();
        return !records.nextOffsets().isEmpty();
    }

    /** Line breaks become spaces, which leaves JSON as it was. */
    static byte[] line(byte @Nullable [] value) {
        if (value == null) {
            return "null\n".getBytes(StandardCharsets.UTF_8);
        }
        byte[] line = Arrays.copyOf(value, value.length + 1);
        for (int i = 0; i < value.length; i++) {
            if (line[i] == '\n' || line[i] == '\r') {
                line[i] = ' ';
            }
        }
        line[value.length] = '\n';
        return line;
    }
}
