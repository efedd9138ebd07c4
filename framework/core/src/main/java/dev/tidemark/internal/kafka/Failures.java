package dev.tidemark.internal.kafka;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.Causes;
import dev.tidemark.internal.codec.Text;
import dev.tidemark.internal.task.Quarantine;
import dev.tidemark.internal.task.RetryLaterException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InconsistentGroupProtocolException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidSessionTimeoutException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.InvalidTxnTimeoutException;
import org.apache.kafka.common.errors.OffsetMetadataTooLarge;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Tells what starting over can cure from what it cannot. Kafka wraps errors freely, so the whole chain counts. */
public final class Failures {

    private Failures() {}

    /** Waits for an admin request, and throws its failure unwrapped. */
    public static <T> T await(KafkaFuture<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
    }

    public static <T extends Throwable> @Nullable T find(Throwable failure, Class<T> type) {
        return Causes.of(failure)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElse(null);
    }

    /**
     * Returns only if the failure is one that may pass. An offset out of range is one: a worker that was frozen may find
     * its shuffle purged by the next owner, and a real loss stops the takeover that follows.
     */
    public static void throwIfFatal(RuntimeException failure) {
        if (failure instanceof RetryLaterException || failure instanceof Quarantine.ReplayException) {
            return;
        }
        if (!(failure instanceof KafkaException)) {
            throw failure;
        }
        TidemarkException fatal = explain(failure, "");
        if (fatal != null) {
            throw fatal;
        }
    }

    /** The explanation of a failure that would recur, else null. {@code context} says what was being done, if known. */
    static @Nullable TidemarkException explain(Throwable failure, String context) {
        for (Remedy remedy : REMEDIES) {
            Throwable cause = find(failure, remedy.type());
            if (cause != null) {
                String detail = Text.printable(cause.getMessage(), 500).replaceAll("\\.$", "");
                return new TidemarkException(remedy.problem() + context + ": " + detail + ".", remedy.fix(), failure);
            }
        }
        return null;
    }

    /** For a client that could not even be built. */
    static TidemarkException unusableSettings(KafkaException failure) {
        StringBuilder causes = new StringBuilder();
        for (Throwable cause : Causes.of(failure).skip(1).toList()) {
            // Kafka's parser quotes the word that it stumbled on, which may be part of the password.
            if (Arrays.stream(cause.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))) {
                return new TidemarkException(
                        "The client setting sasl.jaas.config cannot be parsed.",
                        "Write it as: <login module> required username=\"...\" password=\"...\"; with a backslash before any quote in a value.");
            }
            causes.append(": ").append(Text.printable(cause.getMessage(), 300));
        }
        return new TidemarkException(
                "A Kafka client cannot be built from its settings" + causes + ".",
                "Check the SASL and TLS settings under spring.kafka.",
                failure);
    }

    private record Remedy(Class<? extends Throwable> type, String problem, String fix) {}

    private static final String SIZE_FIX =
            "Raise max.message.bytes of that topic, or lower tidemark.max-record-size to match it.";

    private static final List<Remedy> REMEDIES = List.of(
            new Remedy(
                    FencedInstanceIdException.class,
                    "Another instance has the same static id",
                    "Give each instance its own tidemark.instance-id."),
            new Remedy(
                    AuthenticationException.class,
                    "Kafka refused the connection's credentials",
                    "Check the SASL and TLS settings under spring.kafka."),
            new Remedy(
                    AuthorizationException.class,
                    "Kafka denied access",
                    "Grant the rights listed under ACLs in docs/kafka.md."),
            new Remedy(RecordTooLargeException.class, "Kafka refused a record as too large", SIZE_FIX),
            new Remedy(RecordBatchTooLargeException.class, "Kafka refused a batch as too large", SIZE_FIX),
            new Remedy(
                    InvalidTimestampException.class,
                    "Kafka refused a timestamp",
                    "Check the clocks, and the topic's message.timestamp settings."),
            new Remedy(
                    InvalidRecordException.class,
                    "Kafka refused a record",
                    "A compacted topic needs keys: set one on the sink."),
            new Remedy(
                    OffsetMetadataTooLarge.class,
                    "Kafka refused offset metadata",
                    "Raise the brokers' offset.metadata.max.bytes to its default of 4096."),
            new Remedy(
                    InconsistentGroupProtocolException.class,
                    "Other consumers use the application's group",
                    "Give them another group id, or this application another name."),
            new Remedy(
                    InvalidSessionTimeoutException.class,
                    "Kafka refused the session timeout",
                    "Set the consumer's session.timeout.ms within the brokers' range."),
            new Remedy(
                    InvalidTxnTimeoutException.class,
                    "Kafka refused the transaction timeout",
                    "Lower the producer's transaction.timeout.ms."),
            new Remedy(
                    PolicyViolationException.class,
                    "A policy of the cluster refused a request",
                    "Create the internal topics beforehand, as docs/kafka.md lists them."),
            new Remedy(
                    InvalidConfigurationException.class,
                    "Kafka refused a request",
                    "Check the client settings and tidemark.replication-factor."),
            new Remedy(ConfigException.class, "A Kafka client setting is not valid", "Correct it under spring.kafka."));
}
