package dev.tidemark.internal.task;

/** Consecutive records of one partition, read where they lie: in a cheap job, an object for each is a visible cost. */
public interface InputBatch {
    int count();

    /** Valid until the next call. */
    RecordView at(int index);

    static InputBatch of(InputRecord record) {
        return new InputBatch() {
            @Override
            public int count() {
                return 1;
            }

            @Override
            public RecordView at(int index) {
                return record;
            }
        };
    }
}
