package dev.tidemark.simulation;

/** A simulated record. Its id is unique within a run, and rises with each record written. */
record Event(long id, String topic, int partition, String key, long ts, Flaw flaw) {
    enum Flaw {
        NONE,
        UNDECODABLE,
        NULL_KEY,
        FAILS_IN_MAP,
        FAILS_IN_STATE
    }

    /** Returns this, or throws if it is meant to fail at that point. */
    Event unless(Flaw point) {
        if (flaw == point) {
            throw new IllegalStateException("record " + id + " fails");
        }
        return this;
    }

    /** Whether it gets as far as a stateful step, and so moves time. */
    boolean reachesState() {
        return flaw == Flaw.NONE || flaw == Flaw.FAILS_IN_STATE;
    }
}
