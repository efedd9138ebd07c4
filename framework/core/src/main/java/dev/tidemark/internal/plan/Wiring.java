package dev.tidemark.internal.plan;

import dev.tidemark.TidemarkException;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds slips in where a graph's records go. */
final class Wiring {
    private static final Logger LOG = LoggerFactory.getLogger(Wiring.class);

    private Wiring() {}

    static void check(List<Node> nodes) {
        boolean writes = false;
        for (Node node : nodes) {
            if (node.action() instanceof Action.Write write) {
                refuseEndlessLoop(node, write.sink().topic());
            }
            writes |= node.action() instanceof Action.Write || node.action() instanceof Action.Print;
        }
        // Not refused, since an application may keep state only to answer queries.
        if (!writes) {
            LOG.warn(
                    "No pipeline writes anything. End one with .to(topic) or .print(), unless it only serves queries.");
        }
    }

    private static void refuseEndlessLoop(Node sink, String topic) {
        if (sink.parents().stream().anyMatch(parent -> passesOnAllOf(topic, parent))) {
            throw new TidemarkException(
                    "Every record of '%s' is written back to it, so it would go round for ever.".formatted(topic),
                    "Write to another topic, or end the loop with a filter.");
        }
    }

    private static boolean passesOnAllOf(String topic, Node node) {
        Action action = node.action();
        if (action instanceof Action.Read read) {
            return read.topics().contains(topic);
        }
        boolean dropsNothing = action instanceof Action.MapValue
                || action instanceof Action.MapRecord
                || action instanceof Action.AssignTime
                || action instanceof Action.Union;
        return dropsNothing && node.parents().stream().anyMatch(parent -> passesOnAllOf(topic, parent));
    }
}
