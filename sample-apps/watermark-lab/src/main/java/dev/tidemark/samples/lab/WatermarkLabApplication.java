package dev.tidemark.samples.lab;

import dev.tidemark.Pipeline;
import dev.tidemark.functions.OutputTag;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.windows.WindowContext;
import java.time.Duration;
import java.util.List;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** Prints results as plain lines, and everything that explains them behind a {@code #}. */
@SpringBootApplication
public class WatermarkLabApplication {
    private static final OutputTag<Reading> LATE = OutputTag.of("late", Reading.class);
    private static final int MAX_QUOTE = 100;

    public static void main(String[] args) {
        SpringApplication.run(WatermarkLabApplication.class, args);
    }

    @Bean
    Pipeline watermarkLab(@Value("${lab.sort}") boolean sort) {
        return job -> {
            DataStream<String> lines = job.source("lab-lines", String.class);
            lines.filter(line -> Reading.parse(line).isEmpty())
                    .map(WatermarkLabApplication::malformed)
                    .print();

            KeyedStream<String, Reading> readings = lines.<Reading>flatMap(
                            (line, out) -> Reading.parse(line).ifPresent(out::collect))
                    .timestamps(Reading::at)
                    .watermarks(() -> new TenSecondsBehind(System.out::println))
                    .keyBy(Reading::key);
            if (sort) {
                DataStream<Reading> sorted = readings.sortByEventTime(LATE);
                sorted.map(reading -> reading.key() + "," + Reading.format(reading.at()))
                        .print();
                sorted.getSideOutput(LATE)
                        .map(reading -> "# " + reading + " is late: the watermark has passed it")
                        .print();
            } else {
                DataStream<String> windows = readings.timeWindow(Duration.ofSeconds(3))
                        .sideOutputLateData(LATE)
                        .apply(WatermarkLabApplication::summary);
                windows.print();
                windows.getSideOutput(LATE)
                        .map(reading -> "# " + reading + " is late: its window has closed")
                        .print();
            }
        };
    }

    private static String summary(String key, WindowContext window, List<Reading> readings) {
        List<String> times =
                readings.stream().map(Reading::at).sorted().map(Reading::format).toList();
        return String.join(
                ",",
                key,
                String.valueOf(times.size()),
                times.get(0),
                times.get(times.size() - 1),
                Reading.format(window.start()),
                Reading.format(window.end()));
    }

    private static String malformed(String line) {
        String quote = line.substring(0, Math.min(line.length(), MAX_QUOTE)).replaceAll("\\p{Cntrl}", "?");
        return "# '" + quote + "' is malformed: type key,epochMillis, such as a,1700000000000";
    }
}
