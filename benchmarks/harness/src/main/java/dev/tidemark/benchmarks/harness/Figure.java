package dev.tidemark.benchmarks.harness;

import java.util.List;
import java.util.Locale;

/** A row of the table. */
enum Figure {
    RECORDS("records", "%,.0f"),
    RATE("records/s", "%,.0f"),
    CPU("CPU us a record", "%.2f"),
    BROKER_CPU("broker CPU us a record", "%.2f"),
    RSS("peak RSS, MB", "%,.0f"),
    INTERNAL("internal topics, MB", "%,.1f"),
    NET_SECONDS("seconds net of start-up", "%.1f"),
    KEY_RATE("keys restored/s", "%,.0f"),
    P50("latency p50, ms", "%,.0f"),
    P99("latency p99, ms", "%,.0f"),
    QUIET("bytes written/s", "%,.0f");

    private final String title;
    private final String format;

    Figure(String title, String format) {
        this.title = title;
        this.format = format;
    }

    static List<Figure> of(Workload.Kind kind) {
        return switch (kind) {
            case BACKLOG -> List.of(RECORDS, RATE, CPU, BROKER_CPU, RSS, INTERNAL);
            case RESTORE -> List.of(RECORDS, KEY_RATE);
            case LATENCY -> List.of(P50, P99);
            case QUIET -> List.of(QUIET);
        };
    }

    double in(Outcome outcome) {
        return switch (this) {
            case RECORDS -> outcome.records();
            case RATE, KEY_RATE -> outcome.recordsPerSecond();
            case CPU -> outcome.perRecord(Metric.CPU_SECONDS) * 1e6;
            case BROKER_CPU -> outcome.perRecord(Metric.BROKER_CPU_SECONDS) * 1e6;
            case RSS -> outcome.full(Metric.PEAK_RSS_MB);
            case INTERNAL -> outcome.full(Metric.INTERNAL_MB);
            case NET_SECONDS -> outcome.perRecord(Metric.SECONDS) * outcome.records();
            case P50 -> outcome.full(Metric.LATENCY_P50_MS);
            case P99 -> outcome.full(Metric.LATENCY_P99_MS);
            case QUIET -> outcome.full(Metric.QUIET_BYTES_PER_SECOND);
        };
    }

    String title() {
        return title;
    }

    String format(double value) {
        return String.format(Locale.ROOT, format, value);
    }
}
