package dev.tidemark.internal.task;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;

/** The records that await a task's commit, in order. Small, plain ones are held packed, and made anew by each read. */
final class Outputs extends AbstractList<OutputRecord> {

    private static final int MAX_PACKED_BYTES = 1024;
    private static final byte[] NONE = {};

    private final List<OutputRecord> front = new ArrayList<>();

    /** For each of the other records, the record itself, or only its topic if it is packed. */
    private final List<Object> entries = new ArrayList<>();

    private final PackedPairs packed = new PackedPairs();

    @Override
    public boolean add(OutputRecord record) {
        byte[] key = record.key();
        byte[] value = record.value();
        boolean plain = record.partition() == null && record.timestamp() == null && record.headers() == null;
        if (plain && value != null && value.length <= MAX_PACKED_BYTES) {
            packed.add(key == null ? NONE : key, key == null ? PackedPairs.NULL : key.length, value, value.length);
            return entries.add(record.topic());
        }
        packed.add(NONE, PackedPairs.NULL, NONE, PackedPairs.NULL);
        return entries.add(record);
    }

    /** Puts the records ahead of all others. */
    void prepend(List<OutputRecord> records) {
        front.addAll(0, records);
    }

    @Override
    public OutputRecord get(int index) {
        int entry = index - front.size();
        if (entry < 0) {
            return front.get(index);
        }
        return entries.get(entry) instanceof String topic
                ? new OutputRecord(topic, null, null, packed.key(entry), packed.value(entry), null)
                : (OutputRecord) entries.get(entry);
    }

    @Override
    public int size() {
        return front.size() + entries.size();
    }
}
