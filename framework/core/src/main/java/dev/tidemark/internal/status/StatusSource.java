package dev.tidemark.internal.status;

/** Where the status of an instance is asked for. Any thread may ask, and none waits for Kafka. */
public interface StatusSource {
    Status status();

    InstanceHealth health();
}
