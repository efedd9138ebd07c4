package dev.tidemark.benchmarks.flink;

import dev.tidemark.benchmarks.common.JobSpec;
import dev.tidemark.benchmarks.common.Json;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Runs one query on a MiniCluster with heap state, object reuse, 1 s checkpoints and an exactly-once sink. */
public final class FlinkMain {
    private static final String LOOPBACK = "127.0.0.1";

    private FlinkMain() {}

    public static void main(String[] args) throws Exception {
        JobSpec spec = JobSpec.parse(args);
        StreamExecutionEnvironment env =
                StreamExecutionEnvironment.createLocalEnvironment(JobSpec.THREADS, configuration(spec));
        write(new FlinkQueries(env, spec).results(), spec);
        env.execute(spec.app());
        // The MiniCluster's shutdown is no part of the job.
        System.exit(0);
    }

    private static Configuration configuration(JobSpec spec) {
        Map<String, String> settings = new HashMap<>();
        settings.put("execution.runtime-mode", "STREAMING");
        settings.put("execution.checkpointing.interval", "1s");
        settings.put("execution.checkpointing.mode", "EXACTLY_ONCE");
        settings.put(
                "execution.checkpointing.dir", Path.of(spec.stateDir()).toUri().toString());
        settings.put("state.backend.type", "hashmap");
        settings.put("restart-strategy.type", "none");
        settings.put("pipeline.object-reuse", "true");
        settings.put("pipeline.auto-watermark-interval", "50ms");
        // Fails the job if any type would fall back to Kryo.
        settings.put("pipeline.generic-types", "false");
        settings.put("rest.bind-port", "0");
        for (String address : List.of(
                "rest.address",
                "rest.bind-address",
                "jobmanager.rpc.address",
                "jobmanager.bind-host",
                "taskmanager.host",
                "taskmanager.bind-host")) {
            settings.put(address, LOOPBACK);
        }
        return Configuration.fromMap(settings);
    }

    private static <T> void write(DataStream<T> results, JobSpec spec) {
        Properties producer = new Properties();
        producer.putAll(JobSpec.PRODUCER_TUNING);
        producer.put("linger.ms", "50");
        producer.put("transaction.timeout.ms", "600000");
        results.sinkTo(KafkaSink.<T>builder()
                .setKafkaProducerConfig(producer)
                .setBootstrapServers(spec.servers())
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionalIdPrefix(spec.app())
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                .setRecordSerializer(KafkaRecordSerializationSchema.<T>builder()
                        .setTopic(spec.output())
                        .setValueSerializationSchema(new JsonValues<T>())
                        .build())
                .build());
    }

    private record JsonValues<T>() implements SerializationSchema<T> {
        @Override
        public byte[] serialize(T value) {
            return Json.bytes(value);
        }
    }
}
