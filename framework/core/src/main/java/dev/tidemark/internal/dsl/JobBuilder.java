package dev.tidemark.internal.dsl;

import dev.tidemark.codecs.Codecs;
import dev.tidemark.Pipeline;
import dev.tidemark.TidemarkException;
import dev.tidemark.codecs.TypeRef;
import dev.tidemark.internal.Checks;
import dev.tidemark.internal.codec.Json;
import dev.tidemark.internal.codec.TypeInfo;
import dev.tidemark.internal.plan.Action;
import dev.tidemark.internal.plan.Graph;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.Source;
import dev.tidemark.time.TimeCharacteristic;
import java.util.List;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;

/** Collects the pipelines of one application. */
public final class JobBuilder implements Job {
    private final Graph graph = new Graph();

    private JobBuilder() {}

    public static Graph declare(List<? extends Pipeline> pipelines) {
        JobBuilder job = new JobBuilder();
        pipelines.forEach(pipeline -> pipeline.define(job));
        return job.graph;
    }

    @Override
    public <T> Source<T> source(List<String> topics, Class<T> type) {
        return read(topics, Json.deserializer(type), TypeInfo.of(type));
    }

    @Override
    public <T> Source<T> source(String topic, TypeRef<T> type) {
        return read(List.of(topic), Json.deserializer(type.type()), TypeInfo.of(type));
    }

    @Override
    public <T> Source<T> source(List<String> topics, Serde<T> serde) {
        return read(topics, serde.deserializer(), TypeInfo.of(Codecs.of(serde, topics.isEmpty() ? "" : topics.get(0))));
    }

    @Override
    public Job timeCharacteristic(TimeCharacteristic characteristic) {
        graph.characteristic(characteristic);
        return this;
    }

    private <T> Source<T> read(List<String> topics, Deserializer<T> values, TypeInfo<T> type) {
        if (topics.isEmpty()) {
            throw new TidemarkException("A source has no topic.", "Name at least one.");
        }
        topics.forEach(topic -> Checks.name(topic, "The source topic"));
        Action read = new Action.Read(topics.stream().distinct().toList(), values, Action.Timing.DEFAULT);
        return new SourceBuilder<>(graph, graph.add(read, List.of(), type));
    }
}
