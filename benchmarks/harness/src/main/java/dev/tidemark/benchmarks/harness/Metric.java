package dev.tidemark.benchmarks.harness;

import java.util.Locale;

/** What one run measures. */
enum Metric {
    SECONDS("%.1f s"),
    CPU_SECONDS("CPU %.1f s"),
    BROKER_CPU_SECONDS("broker CPU %.1f s"),
    PEAK_RSS_MB("RSS %,.0f MB"),
    INTERNAL_MB("internal topics %,.1f MB"),
    LATENCY_P50_MS("p50 %,.0f ms"),
    LATENCY_P99_MS("p99 %,.0f ms"),
    QUIET_BYTES_PER_SECOND("%,.0f bytes/s"),
    RESULTS("%,.0f results verified");

    private final String format;

    Metric(String format) {
        this.format = format;
    }

    String describe(double value) {
        return String.format(Locale.ROOT, format, value);
    }
}
