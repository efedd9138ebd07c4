package dev.tidemark.benchmarks.harness;

import java.util.Locale;

/** The contenders. Each has a module of its name, and so its own class path. */
enum Engine {
    BARE("bare"),
    FLINK("Flink"),
    STREAMS("Streams"),
    TIDEMARK("Tidemark");

    private final String title;

    Engine(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    String module() {
        return name().toLowerCase(Locale.ROOT);
    }

    String mainClass() {
        return "dev.tidemark.benchmarks." + module() + "." + name().charAt(0) + module().substring(1) + "Main";
    }
}
