package dev.tidemark;

/** Where an instance keeps committed state. Either is rebuilt from Kafka when lost, so a service can switch. */
public enum StateBackend {
    /** In memory. */
    HEAP,
    /** On disk, for state larger than memory. Needs {@code tidemark-rocksdb}. */
    ROCKSDB
}
