package dev.tidemark.internal.task;

import dev.tidemark.ErrorPolicy;
import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.CorruptDataException;
import dev.tidemark.internal.codec.Json;
import dev.tidemark.internal.codec.Text;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.KeyedStep;
import dev.tidemark.internal.plan.WatermarkEntry;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** Sends records that cannot be used to the late or dead-letter topic, within the task's transaction. */
final class Rejections {
    private static final int MAX_DETAIL = 500;

    private final Scope scope;

    Rejections(Scope scope) {
        this.scope = scope;
    }

    /** Dead-letters the record in hand, or stops the service, as the policy for {@code reason} says. */
    void reject(Subject subject, Reason reason, String detail, @Nullable Throwable cause) {
        String problem = "Step '%s' cannot process the record at %s: %s."
                .formatted(
                        subject.step(),
                        scope.origin(),
                        Text.printable(detail, MAX_DETAIL).replaceFirst("\\.$", ""));
        boolean ofStep = reason == Reason.STATELESS_STEP_FAILED;
        ErrorPolicy policy = ofStep ? scope.settings.onStatelessError() : scope.settings.onBadRecord();
        if (policy == ErrorPolicy.FAIL && reason != Reason.STATEFUL_STEP_FAILED) {
            throw new StepFailure(problem, fix(ofStep ? "stateless-step" : "bad-record"), cause);
        }
        String topic = scope.environment.plan().deadLetterTopic();
        RecordView source = subject.value() == null ? scope.source : null;
        Headers headers = headers(subject.step(), reason.label());
        add(headers, "tidemark-error", Text.printable(detail, MAX_DETAIL));
        if (source != null) {
            add(headers, "tidemark-timestamp", source.timestamp());
            scope.write(new OutputRecord(topic, null, null, source.key(), source.value(), headers));
        } else {
            scope.write(new OutputRecord(
                    topic, null, null, keyBytes(scope.key), asJson(subject.value(), List.of()), headers));
        }
        scope.rejected++;
        scope.counts.addDeadLetter(reason);
        scope.environment
                .log()
                .warn(subject.step() + "/" + reason, scope.now, () -> problem + " It goes to " + topic + ".");
    }

    /**
     * What is being rejected.
     *
     * @param value null for the source record in hand, whose original bytes are kept
     */
    record Subject(String step, @Nullable Object value) {}

    void failed(Subject subject, RuntimeException failure) {
        reject(subject, Reason.STATELESS_STEP_FAILED, failure.toString(), failure);
    }

    void quarantined(Quarantine.Verdict verdict, @Nullable Object value) {
        reject(
                new Subject(verdict.step(), value),
                verdict.reason(),
                verdict.failure().toString(),
                verdict.failure());
        // Otherwise the next such record would replay this one too, and a run of them would take quadratic time.
        scope.commit(Urgency.NOW);
    }

    /** What to throw when a stateful step has failed on the record in hand. */
    RuntimeException statefulFailure(String step, RuntimeException failure) {
        if (isHandled(failure)) {
            return failure;
        }
        if (scope.settings.onStatefulError() == ErrorPolicy.DEAD_LETTER && !(failure instanceof CorruptDataException)) {
            return replayWithout(new Quarantine.Verdict(step, Reason.STATEFUL_STEP_FAILED, failure));
        }
        return new StepFailure(
                "Step '%s' failed on the record at %s: %s."
                        .formatted(step, scope.origin(), Text.printable(failure, MAX_DETAIL)),
                fix("stateful-step"),
                failure);
    }

    /** What to throw when a stateless step has failed on a source record that later steps have already handled. */
    RuntimeException failureAfterProcessing(String step, RuntimeException failure) {
        return replayWithout(new Quarantine.Verdict(step, Reason.STATELESS_STEP_FAILED, failure));
    }

    private RuntimeException replayWithout(Quarantine.Verdict verdict) {
        scope.quarantine.add(scope.offset, scope.entry, verdict);
        return new Quarantine.ReplayException(verdict.failure());
    }

    /** What to throw when a stateful step has failed with no single record to blame. */
    RuntimeException firingFailure(String step, String activity, RuntimeException failure) {
        return isHandled(failure)
                ? failure
                : new StepFailure(
                        "Step '%s' failed while %s, at topic %s, partition %d, offset %d: %s."
                                .formatted(
                                        step,
                                        activity,
                                        scope.stage.topic(),
                                        scope.partition,
                                        scope.offset,
                                        Text.printable(failure, MAX_DETAIL)),
                        "Correct the function and restart; it goes on from the last commit.",
                        failure);
    }

    private static boolean isHandled(RuntimeException failure) {
        if (failure instanceof StepFailure || failure instanceof Quarantine.ReplayException) {
            return true;
        }
        RetryLaterException.throwIfRetriable(failure);
        return false;
    }

    void late(KeyedStep step, Object key, Object value, long timestamp, long watermark) {
        String topic = scope.environment.plan().lateTopic();
        Headers headers = headers(step.name(), "late");
        add(headers, WatermarkEntry.EVENT_TIME_HEADER, timestamp);
        add(headers, "tidemark-watermark", watermark);
        scope.write(new OutputRecord(topic, null, null, keyBytes(key), asJson(value, step.inputCodecs()), headers));
        scope.environment
                .log()
                .warn(
                        step.name() + "/late",
                        scope.now,
                        () ->
                                "The record at %s is late for step '%s': its time is %s and the watermark is %s. It goes to %s."
                                        .formatted(
                                                scope.origin(),
                                                step.name(),
                                                Watermarks.format(timestamp),
                                                Watermarks.format(watermark),
                                                topic));
    }

    private Headers headers(String step, String reason) {
        Headers headers = new RecordHeaders(scope.headers == null ? null : scope.headers.toArray());
        add(headers, "tidemark-reason", reason);
        add(headers, "tidemark-step", step);
        add(headers, "tidemark-topic", scope.originTopic);
        add(headers, "tidemark-partition", scope.originPartition);
        add(headers, "tidemark-offset", scope.originOffset);
        return headers;
    }

    private static void add(Headers headers, String name, Object value) {
        headers.remove(name).add(name, value.toString().getBytes(StandardCharsets.UTF_8));
    }

    private static String fix(String policy) {
        return "Correct the cause and restart, or set tidemark.errors.%s=dead-letter to set such records aside."
                .formatted(policy);
    }

    /** A key as sinks write it by default. */
    static byte @Nullable [] keyBytes(@Nullable Object key) {
        return key instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : asJson(key, List.of());
    }

    /** Values of some serdes have no JSON form; their own encoding, or failing that their text, stands in. */
    private static byte @Nullable [] asJson(@Nullable Object value, List<BinaryCodec<Object>> codecs) {
        if (value == null) {
            return null;
        }
        try {
            return Json.bytes(value);
        } catch (RuntimeException noJsonForm) {
            if (codecs.size() != 1) {
                return value.toString().getBytes(StandardCharsets.UTF_8);
            }
            ByteWriter out = new ByteWriter(256);
            codecs.get(0).write(value, out);
            return out.toByteArray();
        }
    }
}
