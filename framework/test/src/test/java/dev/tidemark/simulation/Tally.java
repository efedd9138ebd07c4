package dev.tidemark.simulation;

import dev.tidemark.windows.MergingAggregateFunction;
import java.util.List;

/** Stands for a multiset of records: one that is lost, repeated or misplaced changes the checksum. */
record Tally(long count, long checksum) {
    static final Tally EMPTY = new Tally(0, 0);

    static Tally of(Event event) {
        long mixed = event.id() * 0x9E3779B97F4A7C15L;
        return new Tally(1, (mixed ^ (mixed >>> 29)) & 0xFFFFFF);
    }

    static Tally of(List<Event> events) {
        return events.stream().map(Tally::of).reduce(EMPTY, Tally::plus);
    }

    Tally plus(Tally other) {
        return new Tally(count + other.count, checksum + other.checksum);
    }

    /** It changes its accumulator before it fails, so that half-applied state would show. */
    static final class OfEvents implements MergingAggregateFunction<Event, long[], Tally> {
        @Override
        public long[] createAccumulator() {
            return new long[2];
        }

        @Override
        public long[] add(Event event, long[] sums) {
            sums[0]++;
            sums[1] += of(event.unless(Event.Flaw.FAILS_IN_STATE)).checksum();
            return sums;
        }

        @Override
        public long[] merge(long[] into, long[] other) {
            into[0] += other[0];
            into[1] += other[1];
            return into;
        }

        @Override
        public Tally getResult(long[] sums) {
            return new Tally(sums[0], sums[1]);
        }
    }
}
