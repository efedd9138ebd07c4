package dev.tidemark.queries;

import dev.tidemark.codecs.TypeRef;
import dev.tidemark.state.ListState;
import dev.tidemark.state.MapState;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.ValueState;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads committed state by key. Thread-safe. The starter offers it as a bean; without Spring it comes from
 * {@link dev.tidemark.Tidemark#queries()}. Applications do not implement this interface.
 *
 * <p>An answer holds the state of one commit, which is no older than any that had finished when the call began. An
 * empty answer means that the key has no such state. Where that cannot be vouched for, the call throws
 * {@link StateUnavailableException} within seconds. A step, key or type that does not fit the pipelines gives a plain
 * {@link dev.tidemark.TidemarkException}.
 *
 * <p>A step goes by the name given with {@code name(...)}, or by its default name, such as {@code process-1}.
 */
public interface StateQueries {
    /** The key's value state in a process step. */
    <V> Optional<V> value(String step, Object key, StateDescriptor<ValueState<V>> state);

    /** The key's list state in a process step. */
    <V> List<V> list(String step, Object key, StateDescriptor<ListState<V>> state);

    /** The key's map state in a process step. */
    <K, V> Map<K, V> map(String step, Object key, StateDescriptor<MapState<K, V>> state);

    /** The key's result so far in a rolling {@code reduce}. */
    <V> Optional<V> reduced(String step, Object key, Class<V> type);

    /** The key's row in a table or global table: its version with the latest time, unless that is a deletion. */
    <V> Optional<V> table(String topic, Object key, Class<V> type);

    /** The key's windows that hold anything, earliest first. Those kept for the allowed lateness are included. */
    <V> List<OpenWindow<V>> windows(String step, Object key, Class<V> type);

    /** As {@link #windows(String, Object, Class)}, for values of a generic type. */
    <V> List<OpenWindow<V>> windows(String step, Object key, TypeRef<V> type);
}
