package dev.tidemark.internal.plan;

import dev.tidemark.TidemarkSettings;
import dev.tidemark.time.TimeCharacteristic;
import dev.tidemark.time.TimeSettings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * What an application runs. Never changed once planned, and shared by all threads.
 *
 * @param stages sources first, and each stage after those that feed it
 */
public record Plan(
        TidemarkSettings settings, TimeCharacteristic characteristic, List<Stage> stages, Map<Node, KeyedStep> keyedSteps) {

    public Stage stageOf(String topic) {
        return stages.stream().filter(stage -> stage.topic().equals(topic)).findFirst().orElseThrow();
    }

    public KeyedStep keyedStep(Node node) {
        return Objects.requireNonNull(keyedSteps.get(node));
    }

    public List<String> sourceTopics() {
        return stages.stream().filter(Stage::isSource).map(Stage::topic).toList();
    }

    public List<String> sinkTopics() {
        return stages.stream().flatMap(stage -> stage.sinks().stream()).distinct().toList();
    }

    public String lateTopic() {
        return settings.applicationId() + "-late";
    }

    public String deadLetterTopic() {
        return settings.applicationId() + "-dead-letter";
    }

    /** The settings of a time assignment within {@code stage}, with every fallback applied. */
    public TimeSettings timeOf(Stage stage, Action.Timing timing) {
        return Planner.resolve(settings, stage.topic(), timing);
    }

    /** One line per stage, for the log. */
    public List<String> describe() {
        return stages.stream()
                .map(stage -> stage.roots().stream().map(root -> describe(stage, root)).collect(Collectors.joining("; ")))
                .toList();
    }

    private String describe(Stage stage, Branch branch) {
        Action action = branch.node().action();
        String self = branch.node().name();
        if (branch.edge() != null) {
            return "shuffle to " + self;
        } else if (action instanceof Action.Read) {
            self = stage.topic();
        } else if (action instanceof Action.Write write) {
            self = write.sink().topic();
        } else if (action instanceof Action.Keyed) {
            self += " (" + keyedStep(branch.node()).spec().shape() + ")";
        }
        List<String> next = branch.children().stream().map(child -> describe(stage, child)).toList();
        return next.isEmpty() ? self : self + " -> " + (next.size() == 1 ? next.get(0) : next.toString());
    }
}
