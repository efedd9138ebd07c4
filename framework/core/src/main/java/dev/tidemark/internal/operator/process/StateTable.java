package dev.tidemark.internal.operator.process;

/** One named state of a step, for all keys of a task. */
interface StateTable<K> {
    /** The key's value, list or map state, as {@code spec} declares it. */
    Object handle(StateSpec<?> spec, K key);
}
