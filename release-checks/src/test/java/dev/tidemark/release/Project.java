package dev.tidemark.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of this repository. Tests run in the directory of their module. */
public final class Project {
    static final Path ROOT = Path.of("").toAbsolutePath().getParent();

    private static final Pattern MODULE = Pattern.compile("<module>(.+?)</module>");

    private Project() {}

    /** Whether {@code release-checks/record} was called with this argument, or with {@code everything}. */
    public static boolean records(String what) {
        return List.of(what, "everything").contains(System.getProperty("record", ""));
    }

    /** The modules that a build without profiles compiles. */
    static List<Path> modules() {
        return modulesOf(ROOT).toList();
    }

    /** The modules that {@code mvn install} installs. */
    static List<Path> libraries() {
        return modules().stream()
                .filter(module -> module.startsWith(ROOT.resolve("framework")) || module.endsWith("starter"))
                .toList();
    }

    private static Stream<Path> modulesOf(Path parent) {
        String pom = read(parent.resolve("pom.xml")).replaceAll("(?s)<profiles>.*</profiles>", "");
        return MODULE.matcher(pom)
                .results()
                .map(module -> parent.resolve(module.group(1)))
                .flatMap(module -> Stream.concat(Stream.of(module), modulesOf(module)));
    }

    /** The files at any depth whose names end in {@code suffix}; none if the directory does not exist. */
    public static List<Path> files(Path directory, String suffix) {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> tree = Files.walk(directory)) {
            return tree.filter(
                            file -> Files.isRegularFile(file) && file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String read(Path file) {
        try {
            return Files.readString(file).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
