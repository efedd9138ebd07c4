package dev.tidemark.benchmarks.harness;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The figures and the targets, as two Markdown tables. */
final class Report {
    private final List<Sample> samples;
    private final List<Workload> workloads;

    Report(List<Sample> samples, List<Workload> workloads) {
        this.samples = samples;
        this.workloads = workloads.stream()
                .filter(workload ->
                        samples.stream().anyMatch(sample -> sample.workload().equals(workload.name())))
                .toList();
    }

    void print(PrintStream out) {
        if (workloads.isEmpty()) {
            out.println("There are no results yet.");
            return;
        }
        printTable(figures(), out);
        printTable(targets(), out);
        List<String> invocations = workloads.stream()
                .flatMap(workload -> Stream.of(Engine.values())
                        .flatMap(engine -> Outcome.of(samples, workload.name(), engine).samples().stream()))
                .map(Sample::invocation)
                .distinct()
                .sorted()
                .toList();
        out.printf("%nFrom the runs started at %s.%n", String.join(", ", invocations));
    }

    private List<List<String>> figures() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("Workload", "Figure"),
                        Stream.of(Engine.values()).map(Engine::title))
                .toList());
        for (Workload workload : workloads) {
            List<Figure> figures = Figure.of(workload.kind());
            for (Figure figure : figures) {
                List<String> row =
                        new ArrayList<>(List.of(figure == figures.get(0) ? workload.name() : "", figure.title()));
                for (Engine engine : Engine.values()) {
                    row.add(cell(figure, Outcome.of(samples, workload.name(), engine)));
                }
                rows.add(row);
            }
        }
        return rows;
    }

    private static String cell(Figure figure, Outcome outcome) {
        double value = figure.in(outcome);
        return Double.isNaN(value)
                ? outcome.failure().orElse(outcome.isTooShort() ? "too short" : "")
                : figure.format(value);
    }

    private List<List<String>> targets() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Workload", "Tidemark's figure", "Against", "Measured", "Target", "Verdict"));
        for (Target target : Target.all()) {
            if (workloads.stream().noneMatch(workload -> workload.name().equals(target.workload()))) {
                continue;
            }
            Target.Baseline baseline = target.baseline();
            String against = baseline == null
                    ? ""
                    : baseline.engine() == Engine.TIDEMARK
                            ? baseline.workload()
                            : baseline.engine().title();
            String format = baseline == null ? "%,.0f" : "%.2f x";
            double value = target.value(samples);
            rows.add(List.of(
                    target.workload(),
                    target.figure().title(),
                    against,
                    Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value),
                    (target.atLeast() ? "at least " : "at most ") + String.format(Locale.ROOT, format, target.bound()),
                    verdict(target, value)));
        }
        return rows;
    }

    private String verdict(Target target, double value) {
        if (Outcome.of(samples, target.workload(), Engine.TIDEMARK).failure().isPresent()) {
            return "MISSED";
        }
        if (Double.isNaN(value)) {
            return "not measured";
        }
        return target.isMetBy(value) ? "met" : "MISSED";
    }

    private static void printTable(List<List<String>> rows, PrintStream out) {
        int[] widths = new int[rows.get(0).size()];
        Arrays.setAll(widths, column -> rows.stream()
                .mapToInt(row -> row.get(column).length())
                .max()
                .orElseThrow());
        out.println();
        printRow(rows.get(0), widths, out);
        printRow(Arrays.stream(widths).mapToObj("-"::repeat).toList(), widths, out);
        rows.stream().skip(1).forEach(row -> printRow(row, widths, out));
    }

    private static void printRow(List<String> cells, int[] widths, PrintStream out) {
        for (int column = 0; column < widths.length; column++) {
            String padding = " ".repeat(widths[column] - cells.get(column).length());
            out.print("| " + (column < 2 ? cells.get(column) + padding : padding + cells.get(column)) + " ");
        }
        out.println("|");
    }
}
