package dev.tidemark.internal.plan;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.Checks;
import dev.tidemark.time.TimeCharacteristic;
import dev.tidemark.time.WatermarkGenerator;
import dev.tidemark.time.WatermarkStrategy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stands in a source for its strategy, when its time comes from the application that writes its topics. */
public final class UpstreamTime implements WatermarkStrategy<Object> {
    private final Map<String, PublishedTime> byTopic = new LinkedHashMap<>();

    public UpstreamTime(String application, List<String> topics) {
        Checks.name(application, "The upstream application");
        topics.forEach(topic -> byTopic.put(topic, new PublishedTime(topic, application)));
    }

    public PublishedTime of(String topic) {
        return Objects.requireNonNull(byTopic.get(topic));
    }

    /** The values themselves say nothing about watermarks. */
    @Override
    public WatermarkGenerator<Object> createGenerator() {
        return (value, timestamp, output) -> {};
    }

    /** Checks the sources and sinks that pass time between applications, and returns what the sources listen to. */
    static List<PublishedTime> plan(List<Node> nodes, TimeCharacteristic characteristic) {
        List<PublishedTime> inputs = new ArrayList<>();
        Map<String, Boolean> publishes = new HashMap<>();
        for (Node node : nodes) {
            if (node.action() instanceof Action.Write write) {
                check(
                        write.sink(),
                        publishes.put(write.sink().topic(), write.sink().publishesTime()),
                        characteristic);
            } else if (node.action() instanceof Action.Read read
                    && read.timing().strategy() instanceof UpstreamTime upstream
                    && characteristic == TimeCharacteristic.EVENT) {
                if (read.timing().timestamps() != null) {
                    throw new TidemarkException(
                            "The source of %s has timestamps of its own, but watermarks from another application."
                                    .formatted(read.topics()),
                            "Remove timestamps(...): with timeFrom(...) each record brings its event time.");
                }
                inputs.addAll(upstream.byTopic.values());
            }
        }
        return inputs;
    }

    private static void check(SinkSpec<?> sink, @Nullable Boolean otherPublishes, TimeCharacteristic characteristic) {
        if (sink.publishesTime() && characteristic == TimeCharacteristic.PROCESSING) {
            throw new TidemarkException(
                    "The sink of '%s' publishes watermarks, but processing time has none.".formatted(sink.topic()),
                    "Remove withWatermarks(), or set tidemark.time.characteristic to event or ingestion.");
        }
        if (otherPublishes != null && otherPublishes != sink.publishesTime()) {
            throw new TidemarkException(
                    "Only some of the sinks of '%s' publish their watermarks, so readers would not wait for the others."
                            .formatted(sink.topic()),
                    "Call withWatermarks() on all of them.");
        }
    }
}
