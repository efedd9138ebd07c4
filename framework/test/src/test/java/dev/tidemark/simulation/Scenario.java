package dev.tidemark.simulation;

import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.streams.Source;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * A pipeline, and its results worked out by brute force. To cover another operator, write one and add it to
 * {@link Scenarios}.
 *
 * @param model all results, in any order, of the records that were neither late nor dead-lettered
 * @param lateFrom the watermark from which a record is late. Null if a record can also be late in part, in which case
 *     the scenario only gets input that keeps to its declared disorder
 */
record Scenario(
        String name,
        Function<Inputs, DataStream<String>> pipeline,
        Function<List<Event>, List<String>> model,
        ToLongFunction<Event> lateFrom,
        Set<Trait> traits) {
    enum Trait {
        /** It reads topic {@code b} as well as {@code a}. */
        TWO_TOPICS,
        /** It has no shuffle after the source, so each key must stay in one partition. */
        PARTITIONED,
        /** Its first stateful step throws on {@link Event.Flaw#FAILS_IN_STATE}. */
        FAILS_IN_STATE,
        /** Topic {@code b} is a table: its records have keys, each in one partition, and some are deletions. */
        TABLE,
        /** Its results are only defined while no partition goes idle. */
        NEVER_IDLE
    }

    Scenario(String name, Function<Inputs, DataStream<String>> pipeline, Function<List<Event>, List<String>> model) {
        this(name, pipeline, model, null, Set.of());
    }

    Scenario withLateFrom(ToLongFunction<Event> watermark) {
        return new Scenario(name, pipeline, model, watermark, traits);
    }

    Scenario with(Trait... chosen) {
        return new Scenario(name, pipeline, model, lateFrom, Set.of(chosen));
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** The simulated topics as streams. */
    record Inputs(Job job) {
        Source<Event> source(String topic) {
            return job.source(topic, Event.class).timestamps(Event::ts);
        }

        DataStream<Event> stream(String topic) {
            return source(topic).map(event -> event.unless(Event.Flaw.FAILS_IN_MAP));
        }

        KeyedStream<String, Event> keyed(String topic) {
            return stream(topic).keyBy(Event::key);
        }
    }
}
