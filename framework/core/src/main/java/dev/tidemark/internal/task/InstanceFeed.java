package dev.tidemark.internal.task;

import dev.tidemark.ErrorPolicy;
import dev.tidemark.TidemarkException;
import dev.tidemark.internal.codec.CorruptDataException;
import dev.tidemark.internal.codec.Text;
import dev.tidemark.internal.plan.InstanceInput;
import dev.tidemark.internal.plan.Layout;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.PublishedTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Hands records to the {@link InstanceInput}s of a plan. */
public final class InstanceFeed {
    private final Plan plan;
    private final ThrottledLog log;
    private final Map<String, List<InstanceInput>> byTopic = new LinkedHashMap<>();

    public InstanceFeed(Plan plan, Layout layout, ThrottledLog log) {
        this.plan = plan;
        this.log = log;
        for (InstanceInput input : plan.instanceInputs()) {
            input.open(layout);
            byTopic.computeIfAbsent(input.topic(), topic -> new ArrayList<>()).add(input);
        }
    }

    public Set<String> topics() {
        return byTopic.keySet();
    }

    /** Returns false if a serde could not reach its service, and the record must be offered again later. */
    public boolean offer(TaskId partition, InputRecord record, long now) {
        for (InstanceInput input : inputsOf(partition)) {
            try {
                if (record.size() > plan.settings().maxRecordSize()) {
                    throw new IllegalArgumentException(SourceInput.tooLarge(record.size(), plan.settings()));
                }
                input.accept(record.key(), record.value(), record.headers());
            } catch (RuntimeException e) {
                if (input instanceof PublishedTime
                        && e instanceof TidemarkException
                        && !(e instanceof CorruptDataException)) {
                    // A newer format: every later entry has it too, so skipping would stall time for good.
                    throw e;
                }
                String problem = "The record at topic %s, partition %d, offset %d cannot be used: %s."
                        .formatted(
                                partition.topic(),
                                partition.partition(),
                                record.offset(),
                                Text.printable(e.getMessage(), 500).replaceAll("\\.$", ""));
                if (RetryLaterException.isRetriable(e)) {
                    log.warn(partition.topic() + "/retry", now, () -> problem + " It is tried again.");
                    return false;
                }
                skip(partition.topic(), problem, e, now);
            }
        }
        return true;
    }

    /** Every instance meets the record at every start, so a dead letter would be written over and over. */
    private void skip(String topic, String problem, RuntimeException cause, long now) {
        if (plan.settings().onBadRecord() == ErrorPolicy.FAIL) {
            throw new TidemarkException(
                    problem,
                    "Remove it from the topic, or set tidemark.errors.bad-record=dead-letter to skip it.",
                    cause);
        }
        log.warn(topic + "/skipped", now, () -> problem + " It is skipped.");
    }

    public void readTo(TaskId partition, long offset) {
        inputsOf(partition).forEach(input -> input.readTo(partition.partition(), offset));
    }

    private List<InstanceInput> inputsOf(TaskId partition) {
        return Objects.requireNonNull(byTopic.get(partition.topic()));
    }
}
