package dev.tidemark.benchmarks.harness;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** One engine's runs of one workload, from the latest command that made any. What is unknown is NaN. */
record Outcome(List<Sample> samples) {
    /** A smaller difference between the full and the small run drowns in the noise of start-up. */
    private static final double MIN_NET_SECONDS = 1;

    static Outcome of(List<Sample> all, String workload, Engine engine) {
        List<Sample> own = all.stream()
                .filter(sample -> sample.workload().equals(workload) && sample.engine() == engine)
                .toList();
        return new Outcome(own.stream()
                .filter(sample ->
                        sample.invocation().equals(own.get(own.size() - 1).invocation()))
                .toList());
    }

    /** One failed run voids the others. */
    Optional<String> failure() {
        return samples.stream()
                .flatMap(sample -> Stream.ofNullable(sample.failure()))
                .findFirst();
    }

    /** The median over the full runs. */
    double full(Metric metric) {
        return median(false, sample -> sample.values().getOrDefault(metric, Double.NaN));
    }

    double records() {
        return median(false, Sample::records);
    }

    double recordsPerSecond() {
        return 1 / perRecord(Metric.SECONDS);
    }

    /** The slope between the small and the full runs. */
    double perRecord(Metric metric) {
        return isTooShort() ? Double.NaN : net(metric) / (records() - median(true, Sample::records));
    }

    boolean isTooShort() {
        return net(Metric.SECONDS) < MIN_NET_SECONDS;
    }

    private double net(Metric metric) {
        return full(metric) - median(true, sample -> sample.values().getOrDefault(metric, Double.NaN));
    }

    private double median(boolean small, ToDoubleFunction<Sample> value) {
        double[] values = samples.stream()
                .filter(sample -> sample.small() == small)
                .mapToDouble(value)
                .sorted()
                .toArray();
        return values.length == 0 || failure().isPresent()
                ? Double.NaN
                : (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }
}
