package dev.tidemark.benchmarks.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A run under async-profiler: its collapsed stacks, and their summary. */
final class Profile {
    private static final int TOP = 25;

    private final Path directory;
    private final Path stacks;
    private final String event;

    Profile(Options options, Run run) {
        this.directory = options.work().resolve("profiles");
        this.stacks = directory.resolve(run.name() + ".collapsed");
        this.event = options.profileEvent;
    }

    /** Unpacks the profiler's library, and returns the JVM flag that loads it. */
    String agentFlag() throws IOException {
        String platform = System.getProperty("os.name").startsWith("Mac")
                ? "macos"
                : System.getProperty("os.arch").equals("aarch64") ? "linux-arm64" : "linux-x64";
        Path library = Files.createDirectories(directory).resolve("libasyncProfiler.so");
        try (InputStream packed = Profile.class.getResourceAsStream("/" + platform + "/libasyncProfiler.so")) {
            Files.copy(
                    Objects.requireNonNull(packed, "async-profiler has no library for " + platform),
                    library,
                    StandardCopyOption.REPLACE_EXISTING);
        }
        Files.deleteIfExists(stacks);
        return "-agentpath:" + library + "=start,event=" + event + ",interval="
                + (event.equals("alloc") ? "512k" : "5ms") + ",threads,dot,collapsed,file=" + stacks;
    }

    void print(PrintStream out) throws IOException {
        Map<String, Long> threads = new HashMap<>();
        Map<String, Long> leaves = new HashMap<>();
        Map<String, Long> innermostOwn = new HashMap<>();
        Map<String, Long> withCallees = new HashMap<>();
        for (String line : Files.readAllLines(stacks)) {
            int space = line.lastIndexOf(' ');
            long samples = Long.parseLong(line.substring(space + 1));
            List<String> frames = List.of(line.substring(0, space).split(";", -1));
            List<String> own = frames.stream()
                    .filter(frame -> frame.startsWith("dev.tidemark") && !frame.contains("$$Lambda"))
                    .toList();
            threads.merge(
                    frames.get(0).replaceAll("\\[| tid=.*|#?\\d+$", "").replaceAll("(?<=[^C\\d])\\d+", "N"),
                    samples,
                    Long::sum);
            leaves.merge(frames.get(frames.size() - 1), samples, Long::sum);
            if (!own.isEmpty()) {
                innermostOwn.merge(own.get(own.size() - 1), samples, Long::sum);
            }
            Set.copyOf(own).forEach(frame -> withCallees.merge(frame, samples, Long::sum));
        }
        long total = threads.values().stream().mapToLong(samples -> samples).sum();
        out.printf("%,d samples in %s%n", total, stacks);
        printTop("Threads", threads, 8, total, out);
        printTop("Frames, without what they call", leaves, TOP, total, out);
        printTop("Tidemark's frames, with the libraries they call", innermostOwn, TOP, total, out);
        printTop("Tidemark's frames, with all they call", withCallees, TOP, total, out);
    }

    private static void printTop(String title, Map<String, Long> samples, int count, long total, PrintStream out) {
        out.println(title);
        samples.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(count)
                .forEach(frame ->
                        out.printf(Locale.ROOT, "  %5.1f%%  %s%n", 100.0 * frame.getValue() / total, frame.getKey()));
    }
}
