package dev.tidemark.internal.status;

import dev.tidemark.internal.task.Disorder;
import io.micrometer.core.instrument.Counter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** A stage's disorder as cumulative buckets. Micrometer's own histograms would cost a call for every record. */
final class DisorderMeters {
    /** From 0 ms to some 19 hours, each about four times the last, and then all. */
    private static final long[] BOUNDS = LongStream.concat(
                    LongStream.rangeClosed(0, 13).map(power -> (1L << (2 * power)) - 1), LongStream.of(Long.MAX_VALUE))
            .toArray();

    private final List<Counter> buckets;

    DisorderMeters(MeterSet meters) {
        this.buckets = Arrays.stream(BOUNDS)
                .mapToObj(bound -> meters.counter(
                        "tidemark.disorder.records",
                        "Records at most 'le' seconds behind the largest timestamp of their partition",
                        "le",
                        bound == Long.MAX_VALUE ? "+Inf" : String.valueOf(bound / 1000.0)))
                .toList();
    }

    void add(Disorder disorder) {
        for (int i = 0; i < BOUNDS.length; i++) {
            buckets.get(i).increment((double) disorder.countUpTo(BOUNDS[i]));
        }
    }
}
