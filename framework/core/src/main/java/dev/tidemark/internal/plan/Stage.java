package dev.tidemark.internal.plan;

import dev.tidemark.time.TimeSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The steps between one topic and the next shuffles or sinks. Each partition of the topic is a task. */
public final class Stage {
    private final String name;
    private final String topic;
    private final String changelog;
    private final @Nullable KeyedStep head;
    final List<Branch> roots = new ArrayList<>();
    final List<Edge> inputs = new ArrayList<>();
    final List<Edge> outputs = new ArrayList<>();
    final List<KeyedStep> keyedSteps = new ArrayList<>();
    final Set<String> sinks = new TreeSet<>();
    List<Stage> connected = List.of();
    TimeSettings time = TimeSettings.defaults();

    Stage(String name, String topic, String changelog, @Nullable KeyedStep head) {
        this.name = name;
        this.topic = topic;
        this.changelog = changelog;
        this.head = head;
    }

    /** The source's topic, or the name of the stateful step that reads the shuffle. */
    public String name() {
        return name;
    }

    public String topic() {
        return topic;
    }

    /** Holds the state and checkpoint of each task, in the partition of the same number. */
    public String changelog() {
        return changelog;
    }

    public boolean isSource() {
        return head == null;
    }

    /** The step that reads the shuffle. A source stage has none. */
    public KeyedStep head() {
        return Objects.requireNonNull(head, "a source stage has no head");
    }

    /** The sources that read the topic, or the head alone. */
    public List<Branch> roots() {
        return roots;
    }

    public List<Edge> inputs() {
        return inputs;
    }

    public List<Edge> outputs() {
        return outputs;
    }

    /** The head, or the steps on a source that is already partitioned by their key. */
    public List<KeyedStep> keyedSteps() {
        return keyedSteps;
    }

    public Set<String> sinks() {
        return sinks;
    }

    /** All stages that this one is linked to through shuffles, itself included. */
    public List<Stage> connected() {
        return connected;
    }

    /** Of a source stage: the most cautious settings of the sources that read its topic. */
    public TimeSettings time() {
        return time;
    }

    @Override
    public String toString() {
        return name;
    }
}
